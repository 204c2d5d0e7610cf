/* The search box. Its results take the place of the page's content while there is a query. */
"use strict";
/* global root, load, element, byId, termsOf, findEntries, findWords, marked */

/**
 * A line of a disk's index.js. The first is the disk itself.
 * @typedef {object} Entry
 * @property {string} name
 * @property {string} page
 * @property {string} kind
 * @property {string} details
 * @property {string} icon empty if it has none of its own
 * @property {string} pages the script with its text; empty if it has none
 */

const RESULTS_AT_ONCE = 20;
const TYPING_PAUSE_MS = 120;
const EXCERPT_BEFORE = 60;
const EXCERPT_LENGTH = 220;

const searchBox = /** @type {HTMLInputElement} */ (byId("query"));

/** Rises with each query, so that a slow answer to an older one is dropped. */
let queryNumber = 0;

/** @param {Written} written */
function plainText(written) {
    /** @type {Record<string, string>} */
    const national = written.letters;
    /** @param {Paragraph} paragraph */
    const textOf = (paragraph) => paragraph.runs.map((run) => run[3]).join("");
    return [...written.pages, written.header, written.footer]
        .map((page) => page.map(textOf).join(" "))
        .join(" ")
        .replace(/[@-~]/g, (code) => national[code] || code)
        .replace(/\s+/g, " ");
}

/**
 * @param {string} text
 * @param {string[]} terms
 * @returns {string} empty if no term is in the text
 */
function excerptOf(text, terms) {
    const longest = [...terms].sort((a, b) => b.length - a.length);
    const [found] = longest.flatMap((term) => findWords(text, [term]).slice(0, 1));
    if (!found) {
        return "";
    }
    const space = text.indexOf(" ", found.start - EXCERPT_BEFORE);
    const start =
        found.start <= EXCERPT_BEFORE
            ? 0
            : space >= 0 && space < found.start
              ? space + 1
              : found.start;
    const end = start + EXCERPT_LENGTH;
    return `${start > 0 ? "… " : ""}${text.slice(start, end)}${end < text.length ? "…" : ""}`;
}

/**
 * @param {Hit} hit
 * @param {string[]} terms
 */
async function resultFor(hit, terms) {
    const folder = `${root}disks/${hit.disk}/`;
    /** @type {Entry[]} */
    const entries = await load(`${folder}index.js`);
    const entry = entries[hit.entry];
    const text = entry.pages ? plainText((await load(folder + entry.pages))[0]) : "";
    const inText = excerptOf(text, terms);
    const href =
        folder + entry.page + (inText ? `#find=${encodeURIComponent(terms.join(" "))}` : "");
    const where = hit.entry > 0 ? `${entry.kind} on ${entries[0].name}` : entry.kind;
    const icon = entry.icon
        ? folder + entry.icon
        : `${root}assets/${hit.entry > 0 ? "plain" : "disk"}.svg`;
    return element(
        "li",
        {},
        element("img", { className: "icon", src: icon, alt: "" }),
        element(
            "div",
            {},
            element("a", { href }, marked(entry.name, terms)),
            element("p", { className: "quiet" }, where),
            element("p", {}, marked(inText || entry.details, terms)),
        ),
    );
}

/** @param {unknown} error */
function reportFailure(error) {
    byId("found").textContent =
        `The search failed: ${error instanceof Error ? error.message : error}`;
}

/**
 * @param {Hit[]} hits those that are not shown yet
 * @param {string[]} terms
 * @param {number} number of the query
 * @param {boolean} adding to earlier results
 */
async function showHits(hits, terms, number, adding) {
    const more = byId("more");
    more.onclick = null;
    const rows = await Promise.all(
        hits.slice(0, RESULTS_AT_ONCE).map((hit) => resultFor(hit, terms)),
    );
    if (number !== queryNumber) {
        return;
    }
    if (adding) {
        byId("hits").append(...rows);
        rows[0].getElementsByTagName("a")[0].focus();
    } else {
        byId("hits").replaceChildren(...rows);
    }
    more.hidden = hits.length <= RESULTS_AT_ONCE;
    more.onclick = () =>
        showHits(hits.slice(RESULTS_AT_ONCE), terms, number, true).catch(reportFailure);
}

/** @param {string} query */
async function search(query) {
    const number = ++queryNumber;
    const terms = termsOf(query);
    byId("results").hidden = !query;
    byId("content").hidden = Boolean(query);
    const hits = terms.length > 0 ? await findEntries(terms) : [];
    if (number === queryNumber) {
        await showHits(hits, terms, number, false);
    }
    if (number === queryNumber) {
        const count =
            hits.length === 1 ? "1 result" : `${hits.length.toLocaleString("en")} results`;
        byId("found").textContent = !query
            ? ""
            : terms.length === 0
              ? "Type a name or a word."
              : hits.length === 0
                ? `Nothing was found for “${query}”.`
                : `${count} for “${query}”`;
    }
}

/** The query goes into the address, so that the way back from a result leads to the list. */
function searchForTyped() {
    const query = searchBox.value.trim();
    const address = new URL(location.href);
    address.search = query ? `?q=${encodeURIComponent(query)}` : "";
    history.replaceState(null, "", address);
    search(query).catch(reportFailure);
}

/** Marks in the document the words that a result was found for. */
function markFound() {
    const terms = termsOf(new URLSearchParams(location.hash.slice(1)).get("find") || "");
    const text = document.getElementById("text");
    if (!text || terms.length === 0) {
        return;
    }
    const walker = document.createTreeWalker(text, NodeFilter.SHOW_TEXT);
    const nodes = [];
    while (walker.nextNode()) {
        nodes.push(/** @type {Text} */ (walker.currentNode));
    }
    for (const node of nodes.filter(({ data }) => findWords(data, terms).length > 0)) {
        node.replaceWith(marked(node.data, terms));
    }
    const first = text.querySelector("mark");
    if (first) {
        first.scrollIntoView({ block: "center" });
    }
}

function startSearch() {
    let pause = 0;
    searchBox.addEventListener("input", () => {
        clearTimeout(pause);
        pause = setTimeout(searchForTyped, TYPING_PAUSE_MS);
    });
    byId("search").addEventListener("submit", (event) => {
        event.preventDefault();
        searchForTyped();
    });
    byId("search").hidden = false;
    const asked = new URLSearchParams(location.search).get("q");
    if (asked) {
        searchBox.value = asked;
        searchForTyped();
    }
    markFound();
}

startSearch();
