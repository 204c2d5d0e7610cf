/* Looks words up in the index that words.c writes, and must split and fold them as that does. */
"use strict";
/* global root, load */
/* exported termsOf, findEntries, findWords, marked */

/** @typedef {{order: number, disk: string, entry: number, score: number}} Hit */
/** @typedef {{start: number, end: number}} Span */

const SHARD_COUNT = 64;

/** For a word in a name, inside a name, in the details and in the text. */
const FIELD_SCORES = [16, 6, 3, 1];

const WORD = /[0-9A-Za-z\u00C0-\u1FFF\u3000-\uFFFF]+/g;

/** @type {Record<string, string>} */
const FOLDED = { Ä: "a", Ö: "o", Ü: "u", ä: "a", ö: "o", ü: "u", ß: "ss" };

/** @param {string} word */
function fold(word) {
    return word.replace(/[A-ZÄÖÜäöüß]/g, (letter) => FOLDED[letter] || letter.toLowerCase());
}

/** @param {string} query */
function termsOf(query) {
    return [...new Set((query.normalize().match(WORD) || []).map(fold))];
}

/** @param {string} term */
function shardOf(term) {
    const [first, second = 0] = new TextEncoder().encode(term);
    return (first * 31 + second) % SHARD_COUNT;
}

/**
 * A term finds the words that start with it, but a single letter only itself.
 * @param {string} term
 * @returns {Promise<Map<string, Hit>>}
 */
async function findTerm(term) {
    /** @type {[number, string, string][]} */
    const disks = await load(`${root}assets/words/${shardOf(term)}.js`);
    const line = new RegExp(` ${term}(${term.length > 1 ? "[^:]*" : ""}):([0-9,]+)`, "g");
    const hits = new Map();
    for (const [order, disk, words] of disks) {
        for (const [, rest, places] of words.matchAll(line)) {
            for (const place of places.split(",").map(Number)) {
                const entry = Math.floor(place / FIELD_SCORES.length);
                const score = FIELD_SCORES[place % FIELD_SCORES.length] * (rest ? 1 : 2);
                const key = `${order}/${entry}`;
                if (!hits.has(key) || hits.get(key).score < score) {
                    hits.set(key, { order, disk, entry, score });
                }
            }
        }
    }
    return hits;
}

/**
 * The disks and files that have all the terms, best first.
 * @param {string[]} terms at least one
 */
async function findEntries(terms) {
    const [hits, ...others] = await Promise.all(terms.map(findTerm));
    for (const other of others) {
        for (const [key, hit] of hits) {
            const also = other.get(key);
            if (also) {
                hit.score += also.score;
            } else {
                hits.delete(key);
            }
        }
    }
    return [...hits.values()].sort(
        (a, b) => b.score - a.score || a.order - b.order || a.entry - b.entry,
    );
}

/**
 * Where the words that the terms find are in a text.
 * @param {string} text
 * @param {string[]} terms
 * @returns {Span[]}
 */
function findWords(text, terms) {
    const spans = [];
    for (const { 0: word, index = 0 } of text.matchAll(WORD)) {
        const folded = fold(word);
        if (terms.some((term) => (term.length > 1 ? folded.startsWith(term) : folded === term))) {
            spans.push({ start: index, end: index + word.length });
        }
    }
    return spans;
}

/**
 * @param {string} text
 * @param {string[]} terms
 */
function marked(text, terms) {
    const parts = document.createDocumentFragment();
    let done = 0;
    for (const { start, end } of findWords(text, terms)) {
        const mark = document.createElement("mark");
        mark.textContent = text.slice(start, end);
        parts.append(text.slice(done, start), mark);
        done = end;
    }
    parts.append(text.slice(done));
    return parts;
}
