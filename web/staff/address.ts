// The open link is in the address, so that a reload and the Back button find it.

export function linkInAddress() {
  try {
    return decodeURIComponent(location.hash.slice(1));
  } catch {
    return location.hash.slice(1);
  }
}

export function showLink(link: string) {
  location.hash = encodeURIComponent(link);
}
