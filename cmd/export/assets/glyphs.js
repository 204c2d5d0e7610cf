/* GEOS fonts, and characters in GEOS's styles. */
"use strict";
/* exported STYLE, unpack, faceOf, standInFace, widthOf, cellOf, drawCharacter, addInk, canvasOf */

/**
 * One size of a font, as typefaces.c writes it.
 * @typedef {object} PackedFace
 * @property {number} size
 * @property {number} baseline
 * @property {number[]} edges of the glyphs in the strip, from the space on
 * @property {string[]} rows of the strip, in hexadecimal
 */

/** @typedef {{width: number, height: number, ink: Uint8Array}} Bitmap */

/**
 * @typedef {object} Face
 * @property {number} baseline
 * @property {number[]} edges
 * @property {Bitmap} strip
 * @property {Map<number, Bitmap>} styled the glyphs that have been drawn
 */

const STYLE = {
    subscript: 0x02,
    superscript: 0x04,
    outline: 0x08,
    italic: 0x10,
    reverse: 0x20,
    bold: 0x40,
    underline: 0x80,
};
const FIRST_GLYPH = 0x20;
const LAST_GLYPH = 0x7e;

/**
 * @param {number} width
 * @param {number} height
 * @param {(x: number, y: number) => boolean} hasInk
 * @returns {Bitmap}
 */
function bitmapOf(width, height, hasInk) {
    const ink = new Uint8Array(width * height);
    return {
        width,
        height,
        ink: ink.map((_, at) => Number(hasInk(at % width, Math.floor(at / width)))),
    };
}

/**
 * @param {Bitmap} bitmap
 * @param {number} x
 * @param {number} y
 */
function inkAt({ width, height, ink }, x, y) {
    return x >= 0 && x < width && y >= 0 && y < height && ink[y * width + x] === 1;
}

/** @param {string[]} rows in hexadecimal */
function unpack(rows) {
    return bitmapOf(
        rows.length > 0 ? rows[0].length * 4 : 0,
        rows.length,
        (x, y) => (parseInt(rows[y][x >> 2], 16) & (8 >> (x & 3))) !== 0,
    );
}

/**
 * @param {PackedFace} packed
 * @returns {Face}
 */
function faceOf({ baseline, edges, rows }) {
    return { baseline, edges, strip: unpack(rows), styled: new Map() };
}

/**
 * The browser's letters in the place of a font that is on none of the disks.
 * @param {number} size
 * @param {Record<string, string>} letters the national ones
 * @returns {Face}
 */
function standInFace(size, letters) {
    const height = Math.max(size, 9);
    const baseline = Math.round(height * 0.78) - 1;
    const canvas = Object.assign(document.createElement("canvas"), { width: 128 * height, height });
    const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    pen.font = `${height}px Arial, Helvetica, sans-serif`;
    const edges = [0];
    for (let code = FIRST_GLYPH, x = 0; code <= LAST_GLYPH; code++) {
        const letter = letters[String.fromCharCode(code)] || String.fromCharCode(code);
        pen.fillText(letter, x, baseline + 1);
        x += Math.round(pen.measureText(letter).width);
        edges.push(x);
    }
    const { data } = pen.getImageData(0, 0, canvas.width, height);
    const strip = bitmapOf(
        canvas.width,
        height,
        (x, y) => data[(y * canvas.width + x) * 4 + 3] > 96,
    );
    return { baseline, edges, strip, styled: new Map() };
}

/**
 * @param {Face} face
 * @param {number} code
 * @param {number} style
 */
function widthOf({ edges }, code, style) {
    const index = code - FIRST_GLYPH;
    const own = index >= 0 && index + 1 < edges.length ? edges[index + 1] - edges[index] : 0;
    return Math.max(own, 0) + (style & STYLE.bold ? 1 : 0) + (style & STYLE.outline ? 2 : 0);
}

/**
 * @param {Face} face
 * @param {number} style
 */
function cellOf(face, style) {
    const ring = style & STYLE.outline ? 2 : 0;
    return { height: face.strip.height + ring, baseline: face.baseline + ring };
}

/**
 * Everything but the slant, in the order in which the kernal applies it.
 * @param {Face} face
 * @param {number} code
 * @param {number} style
 */
function styledGlyph(face, code, style) {
    const own = widthOf(face, code, 0);
    const plain = bitmapOf(own, face.strip.height, (x, y) =>
        inkAt(face.strip, face.edges[code - FIRST_GLYPH] + x, y),
    );
    const solid =
        style & STYLE.bold
            ? bitmapOf(
                  own + 1,
                  plain.height,
                  (x, y) => inkAt(plain, x, y) || inkAt(plain, x - 1, y),
              )
            : plain;
    const near = [-2, -1, 0];
    /** @type {(x: number, y: number) => boolean} */
    const shape =
        style & STYLE.outline
            ? (x, y) =>
                  !inkAt(solid, x - 1, y - 1) &&
                  near.some((across) => near.some((down) => inkAt(solid, x + across, y + down)))
            : (x, y) => inkAt(solid, x, y);
    const { height, baseline } = cellOf(face, style);
    /** @param {number} y */
    const inverted = (y) =>
        Boolean(style & STYLE.reverse) !== (Boolean(style & STYLE.underline) && y === baseline + 1);
    return bitmapOf(widthOf(face, code, style), height, (x, y) => shape(x, y) !== inverted(y));
}

/**
 * @param {Bitmap} sheet
 * @param {{face: Face, code: number, style: number, x: number, y: number}} at y is the baseline
 */
function drawCharacter(sheet, { face, code, style, x, y }) {
    const key = style * 256 + code;
    const glyph = face.styled.get(key) || styledGlyph(face, code, style);
    face.styled.set(key, glyph);
    addInk(sheet, glyph, x, y - cellOf(face, style).baseline, Boolean(style & STYLE.italic));
}

/**
 * @param {Bitmap} sheet
 * @param {Bitmap} shape
 * @param {number} x
 * @param {number} top
 * @param {boolean} slanted
 */
function addInk(sheet, shape, x, top, slanted) {
    for (let row = Math.max(-top, 0); row < shape.height && top + row < sheet.height; row++) {
        const left = x + (slanted ? (shape.height - 1 - row) >> 1 : 0);
        for (let i = Math.max(-left, 0); i < shape.width && left + i < sheet.width; i++) {
            sheet.ink[(top + row) * sheet.width + left + i] |= shape.ink[row * shape.width + i];
        }
    }
}

/**
 * @param {Bitmap} sheet
 * @param {string} label
 */
function canvasOf({ width, height, ink }, label) {
    const canvas = Object.assign(document.createElement("canvas"), { width, height });
    const image = new ImageData(width, height);
    image.data.fill(255);
    ink.forEach((bit, at) => bit && image.data.fill(0, at * 4, at * 4 + 3));
    /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d")).putImageData(image, 0, 0);
    canvas.setAttribute("role", "img");
    canvas.setAttribute("aria-label", label);
    return canvas;
}
