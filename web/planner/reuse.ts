const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

/**
 * `fresh`, with each part that equals the same part of `old` replaced by that one. A worker's answer is all new
 * objects, and without this every row of the grid would be drawn again. `fresh` is changed in place.
 */
export function reusing<Data>(old: unknown, fresh: Data): Data {
  if (old === fresh || !isObject(old) || !isObject(fresh) || Array.isArray(old) !== Array.isArray(fresh)) return fresh;
  const parts: Record<string, unknown> = fresh;
  const keys = Object.keys(parts);
  let isSame = keys.length === Object.keys(old).length;
  for (const key of keys) {
    parts[key] = reusing(old[key], parts[key]);
    isSame &&= parts[key] === old[key] && key in old;
  }
  return isSame ? (old as Data) : fresh;
}
