/* Puts characters and pictures where geoWrite does. Distances are in pixels. */
"use strict";
/* global STYLE, unpack, widthOf, cellOf */
/* exported layOutPage */

/**
 * @typedef {object} Ruler
 * @property {number} left
 * @property {number} right
 * @property {number} first the left margin of this paragraph's first line
 * @property {[number, boolean][]} tabs their positions, and whether they are decimal
 * @property {string} point what a decimal tab aligns
 * @property {"left" | "centre" | "right" | "justify"} alignment
 * @property {number} spacing half lines to add
 */

/**
 * @typedef {object} Paragraph
 * @property {number} ruler an index into the document's rulers
 * @property {[number, number, number, string][]} runs font ID, size, style and GEOS codes
 * @property {number} [picture] an index into the document's pictures
 * @property {boolean} [resumed] it began on the page before
 * @property {boolean} [open] it goes on overleaf
 */

/**
 * A document, as page_data.c writes it.
 * @typedef {object} Written
 * @property {string[][]} pictures their rows, in hexadecimal
 * @property {Ruler[]} rulers
 * @property {Paragraph[][]} pages
 * @property {Paragraph[]} header
 * @property {Paragraph[]} footer
 * @property {number} width
 * @property {number} height
 * @property {number} headerHeight
 * @property {number} footerHeight
 * @property {number} firstPage
 * @property {boolean} titlePage
 * @property {string} pageWord what stands for the page's number in the header and footer
 * @property {Record<string, string>} letters the codes that stand for national letters
 */

/** @typedef {(id: number, size: number) => Face} FaceFinder */
/** @typedef {{face: Face, code: number, style: number, x: number, y: number}} Placed */
/** @typedef {{shape: Bitmap, x: number, y: number}} PlacedPicture */
/** @typedef {{characters: Placed[], pictures: PlacedPicture[], y: number}} Layout */

const TAB = 0x09;
const SPACE = 0x20;
const CARD = 8;
const LEADING = 2;

/** @param {Placed} character */
const isBlank = ({ code }) => code === SPACE || code === TAB;

/** @param {Placed} character */
const advanceOf = ({ face, code, style }) => (code < SPACE ? 0 : widthOf(face, code, style));

/**
 * geoWrite heeds tabs only in text that is aligned left.
 * @param {Ruler} ruler
 * @param {number} x
 * @param {Placed[]} characters
 * @param {number} next the character after the tab
 */
function afterTab(ruler, x, characters, next) {
    const tab = ruler.tabs.find(([position]) => position > x);
    if (!tab || tab[0] >= ruler.right || ruler.alignment !== "left") {
        return x;
    }
    let [position] = tab;
    for (let i = next; tab[1] && i < characters.length && position > x; i++) {
        if (characters[i].code === TAB || characters[i].code === ruler.point.charCodeAt(0)) {
            break;
        }
        position -= advanceOf(characters[i]);
    }
    return Math.max(position, x);
}

/**
 * Gives characters their x until the line is full. Blanks may hang over the margin, and a word is
 * split only if it fills a line alone.
 * @param {Placed[]} characters
 * @param {number} start
 * @param {Ruler} ruler
 * @param {number} x
 * @returns {number} where the next line starts
 */
function fillLine(characters, start, ruler, x) {
    let afterBlank = 0;
    for (let i = start; i < characters.length; i++) {
        const character = characters[i];
        character.x = x;
        x =
            character.code === TAB
                ? afterTab(ruler, x, characters, i + 1)
                : x + advanceOf(character);
        if (isBlank(character)) {
            afterBlank = i + 1;
        } else if (x > ruler.right && i > start) {
            return afterBlank || i;
        }
    }
    return characters.length;
}

/**
 * @param {Placed[]} line
 * @param {Ruler} ruler
 * @param {boolean} wrapped its paragraph goes on
 */
function align(line, ruler, wrapped) {
    const count = line.map(isBlank).lastIndexOf(false) + 1;
    if (count === 0) {
        return;
    }
    const slack = Math.max(ruler.right - line[count - 1].x - advanceOf(line[count - 1]), 0);
    const justified = wrapped && ruler.alignment === "justify";
    const gaps = justified ? line.slice(0, count).filter(({ code }) => code === SPACE).length : 0;
    let shift = ruler.alignment === "right" ? slack : ruler.alignment === "centre" ? slack >> 1 : 0;
    let gap = 0;
    for (const character of line) {
        character.x += shift;
        if (character.code === SPACE && gap < gaps) {
            shift += Math.floor(slack / gaps) + (gap++ < slack % gaps ? 1 : 0);
        }
    }
}

/**
 * Gives characters their y. The room for wider spacing goes above the line.
 * @param {Placed[]} line
 * @param {Ruler} ruler
 * @param {number} top
 * @returns {number} the line's height
 */
function stack(line, ruler, top) {
    let height = 0;
    let baseline = 0;
    for (const { face, style } of line) {
        const cell = cellOf(face, style);
        const shifted = style & (STYLE.superscript | STYLE.subscript);
        height = Math.max(height, cell.height + (shifted ? face.strip.height >> 1 : 0));
        baseline = Math.max(
            baseline,
            cell.baseline + (style & STYLE.superscript ? face.baseline >> 1 : 0),
        );
    }
    const extra = ((height + LEADING) * ruler.spacing) >> 1;
    for (const character of line) {
        const own = cellOf(character.face, character.style).baseline;
        character.y =
            top +
            extra +
            (character.style & STYLE.superscript
                ? own
                : baseline + LEADING + (character.style & STYLE.subscript ? own >> 1 : 0));
    }
    return height + LEADING + extra;
}

/**
 * @param {Layout} layout
 * @param {Paragraph} paragraph
 * @param {Ruler} ruler
 * @param {FaceFinder} findFace
 */
function addText(layout, paragraph, ruler, findFace) {
    const runs = paragraph.runs.map(([id, size, style, text]) => ({
        face: findFace(id, size),
        style,
        text,
    }));
    const characters = runs.flatMap(({ face, style, text }) =>
        Array.from(text, (letter) => ({ face, code: letter.charCodeAt(0), style, x: 0, y: 0 })),
    );
    if (characters.length === 0) {
        layout.y += stack(
            runs.map(({ face, style }) => ({ face, code: SPACE, style, x: 0, y: 0 })),
            ruler,
            0,
        );
    }
    for (let start = 0; start < characters.length;) {
        const margin = start === 0 && !paragraph.resumed ? ruler.first : ruler.left;
        const end = fillLine(characters, start, ruler, margin);
        const line = characters.slice(start, end);
        align(line, ruler, end < characters.length || Boolean(paragraph.open));
        layout.y += stack(line, ruler, layout.y);
        layout.characters.push(...line.filter(({ code, x }) => code !== TAB && x < ruler.right));
        start = end;
    }
}

/**
 * A picture is centred in whole cards, and cut at the right margin.
 * @param {Layout} layout
 * @param {string[]} rows
 * @param {Ruler} ruler
 */
function addPicture(layout, rows, ruler) {
    const left = Math.floor(ruler.left / CARD);
    const room = Math.floor((ruler.right + 1) / CARD) - left;
    const shape = unpack(rows.map((row) => row.slice(0, 2 * room)));
    const x = (left + ((room - shape.width / CARD) >> 1)) * CARD;
    layout.pictures.push({ shape, x, y: layout.y });
    layout.y += shape.height;
}

/**
 * @param {Written} written
 * @param {number} index of the page
 * @param {FaceFinder} findFace
 * @returns {Layout} whose y is the page's height
 */
function layOutPage(written, index, findFace) {
    /** @type {Layout} */
    const layout = { characters: [], pictures: [], y: 0 };
    /** @param {Paragraph} paragraph */
    const add = (paragraph) =>
        paragraph.picture !== undefined
            ? addPicture(
                  layout,
                  written.pictures[paragraph.picture],
                  written.rulers[paragraph.ruler],
              )
            : addText(layout, paragraph, written.rulers[paragraph.ruler], findFace);
    const number = written.firstPage + index;
    /** @param {Paragraph} paragraph */
    const addNumbered = (paragraph) =>
        add({
            ...paragraph,
            runs: paragraph.runs.map(([id, size, style, text]) => [
                id,
                size,
                style,
                text.split(written.pageWord).join(String(number)),
            ]),
        });
    const framed = !(written.titlePage && index === 0 && number === 1);
    if (framed && written.headerHeight > 0) {
        written.header.forEach(addNumbered);
        layout.y = Math.max(layout.y, written.headerHeight);
    }
    written.pages[index].forEach(add);
    if (framed && written.footerHeight > 0) {
        layout.y = Math.max(layout.y, written.height - written.footerHeight);
        written.footer.forEach(addNumbered);
    }
    layout.y = Math.max(layout.y, written.height, 1);
    return layout;
}
