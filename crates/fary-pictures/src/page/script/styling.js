// Tells the attributes that say how a vertex looks from those that say what it is.

const STYLING = new Set([
  "class", "distortion", "fill", "fixedsize", "graphics", "height", "html_label", "margin", "opacity", "orientation",
  "ordering", "penwidth", "peripheries", "pin", "pos", "record_label", "rects", "regular", "shape", "shapefile", "sides",
  "skew", "style", "target", "width",
]);
const STYLING_FAMILIES = /^(font|image|stroke|border|colorscheme|label(loc|just))|colou?r$/;

/** @param {string} name @returns {boolean} */
export function isStyling(name) {
  const lower = name.toLowerCase();
  return STYLING.has(lower) || STYLING_FAMILIES.test(lower);
}
