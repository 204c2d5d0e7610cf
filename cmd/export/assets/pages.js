/* Draws a document's pages in the fonts that the disks hold, and a line in a font's own page. */
"use strict";
/* global root, load, element, byId */
/* global faceOf, standInFace, widthOf, drawCharacter, addInk, canvasOf, layOutPage */

/**
 * A line of a list of fonts.
 * @typedef {object} Typeface
 * @property {number} id
 * @property {number[]} sizes
 * @property {string} name
 * @property {boolean} [german] it is the system font of German GEOS
 * @property {string} disk the name of the disk that it is on
 * @property {string} stem the path of its page and its script, from the list's folder
 */

/** @typedef {{id: number, size: number, name?: string}} Font */
/** @typedef {Font & {source: Typeface | undefined}} Wanted */

const PAPER_WIDTH = 640;
const PAPER_MARGIN = 24;
const TALLEST_PAGE = 8000;
const SYSTEM_FONT = { id: 0, size: 9 };

/**
 * IDs are not unique, so the fonts of the document's own disk come first, and a system font of
 * another language last.
 */
async function listTypefaces() {
    /** @type {Typeface[][]} */
    const [own, all] = await Promise.all([load("index.fonts.js"), load(`${root}assets/fonts.js`)]);
    const german = byId("text").lang === "de";
    /** @param {Typeface} typeface */
    const foreign = (typeface) =>
        Number(typeface.id === SYSTEM_FONT.id && !typeface.german === german);
    const others = all.map((typeface) => ({ ...typeface, stem: root + typeface.stem }));
    return [...own, ...others].sort((a, b) => foreign(a) - foreign(b));
}

/**
 * @param {Typeface[]} typefaces
 * @param {Font} font
 * @returns {Wanted}
 */
function locate(typefaces, font) {
    const source = typefaces.find(({ id, sizes }) => id === font.id && sizes.includes(font.size));
    return { ...font, source };
}

/**
 * @param {Wanted[]} wanted
 * @param {Written} written
 * @returns {Promise<FaceFinder>} which falls back on the system font, as geoWrite does
 */
async function loadFaces(wanted, written) {
    /** @type {Map<string, Face>} */
    const faces = new Map();
    await Promise.all(
        wanted.map(async ({ id, size, source }) => {
            /** @type {PackedFace[]} */
            const sizes = source ? await load(`${source.stem}.font.js`) : [];
            sizes
                .filter((face) => face.size === size)
                .forEach((face) => faces.set(`${id}/${size}`, faceOf(face)));
        }),
    );
    const system = faces.get(`${SYSTEM_FONT.id}/${SYSTEM_FONT.size}`);
    return (id, size) => {
        const face = faces.get(`${id}/${size}`) || system || standInFace(size, written.letters);
        faces.set(`${id}/${size}`, face);
        return face;
    };
}

/**
 * @param {Written} written
 * @param {number} index
 * @param {FaceFinder} findFace
 */
function drawPage(written, index, findFace) {
    const layout = layOutPage(written, index, findFace);
    const left = (PAPER_WIDTH - written.width) / 2;
    const height = Math.min(layout.y, TALLEST_PAGE) + 2 * PAPER_MARGIN;
    const sheet = { width: PAPER_WIDTH, height, ink: new Uint8Array(PAPER_WIDTH * height) };
    for (const character of layout.characters) {
        drawCharacter(sheet, {
            ...character,
            x: character.x + left,
            y: character.y + PAPER_MARGIN,
        });
    }
    for (const { shape, x, y } of layout.pictures) {
        addInk(sheet, shape, x + left, y + PAPER_MARGIN, false);
    }
    const title = `Page ${written.firstPage + index}`;
    const canvas = canvasOf(sheet, `${title}, drawn in GEOS fonts`);
    const caption = layout.y > TALLEST_PAGE ? `${title}, cut short: the text has the rest` : title;
    return element("figure", {}, canvas, element("figcaption", {}, caption));
}

/**
 * @param {Wanted[]} wanted
 * @param {Wanted} system
 */
function describeFonts(wanted, system) {
    const standIn = system.source ? "the system font" : "the browser's";
    const rows = wanted.map(({ id, size, name = `Font ${id}, size`, source }) => {
        if (!source) {
            return element(
                "li",
                {},
                `${name} ${size} is on none of the disks: ${standIn} stands in`,
            );
        }
        const link = element("a", { href: `${source.stem}.html` }, source.name);
        return element("li", {}, link, ` ${size}, from ${source.disk}`);
    });
    return element("ul", { className: "fonts quiet" }, ...rows);
}

/**
 * @param {HTMLElement} drawn
 * @param {Wanted[]} wanted
 * @param {Wanted} system
 */
async function drawDocument(drawn, wanted, system) {
    /** @type {Written[]} */
    const [written] = await load(drawn.dataset.pages || "");
    const findFace = await loadFaces([...wanted, system], written);
    drawn.replaceChildren(describeFonts(wanted, system));
    for (let index = 0; index < written.pages.length; index++) {
        drawn.append(drawPage(written, index, findFace));
        await new Promise((resolve) => setTimeout(resolve));
    }
}

/** @param {HTMLElement} drawn */
async function offerDrawing(drawn) {
    const typefaces = await listTypefaces();
    /** @type {Font[]} */
    const used = JSON.parse(drawn.dataset.fonts || "[]");
    const wanted = used.map((font) => locate(typefaces, font));
    if (!wanted.some(({ source }) => source)) {
        return;
    }
    /** @type {Promise<void> | undefined} */
    let drawing;
    /** @param {boolean} asDrawn */
    const show = (asDrawn) => {
        drawn.hidden = !asDrawn;
        byId("text").hidden = asDrawn;
        byId("show-text").setAttribute("aria-pressed", String(!asDrawn));
        byId("show-drawn").setAttribute("aria-pressed", String(asDrawn));
        if (asDrawn) {
            drawing =
                drawing ||
                drawDocument(drawn, wanted, locate(typefaces, SYSTEM_FONT)).catch((error) =>
                    drawn.append(`The pages cannot be drawn: ${error.message}`),
                );
        }
    };
    /** @param {boolean} asDrawn */
    const choose = (asDrawn) => {
        history.replaceState(null, "", asDrawn ? "#drawn" : location.pathname);
        show(asDrawn);
    };
    byId("show-text").onclick = () => choose(false);
    byId("show-drawn").onclick = () => choose(true);
    byId("views").hidden = false;
    show(location.hash === "#drawn");
}

/**
 * @param {Face} face
 * @param {string} text
 */
function drawLine(face, text) {
    const codes = Array.from(text, (letter) => letter.charCodeAt(0));
    const width = codes.reduce((sum, code) => sum + widthOf(face, code, 0), 1);
    const height = face.strip.height + 1;
    const sheet = { width, height, ink: new Uint8Array(width * height) };
    let x = 0;
    for (const code of codes.filter((known) => widthOf(face, known, 0) > 0)) {
        drawCharacter(sheet, { face, code, style: 0, x, y: face.baseline });
        x += widthOf(face, code, 0);
    }
    return canvasOf(sheet, text);
}

/** @param {HTMLElement} trial */
async function offerTrial(trial) {
    const faces = (await load(trial.dataset.font || "")).map(faceOf);
    const box = trial.getElementsByTagName("input")[0];
    const draw = () =>
        byId("tried").replaceChildren(...faces.map((face) => drawLine(face, box.value)));
    box.addEventListener("input", draw);
    draw();
    trial.removeAttribute("hidden");
}

if (document.getElementById("drawn-pages")) {
    offerDrawing(byId("drawn-pages"));
}
if (document.getElementById("trial")) {
    offerTrial(byId("trial"));
}
