/* What the other scripts share. A page opened from file:// cannot fetch, so the site's data is in
 * scripts, each of which calls give() once for every value that it holds. */
"use strict";
/* exported root, give, load, element, byId */

/** The way from this page to the top of the site. */
const root = document.documentElement.dataset.root || "";

/** @type {WeakMap<object, unknown[]>} */
const given = new WeakMap();

/** @type {Map<string, Promise<any[]>>} */
const loads = new Map();

/** @param {unknown} value */
function give(value) {
    const values = document.currentScript && given.get(document.currentScript);
    if (values) {
        values.push(value);
    }
}

/**
 * @param {string} url
 * @returns {Promise<any[]>} the values that the script gives
 */
function load(url) {
    const loading =
        loads.get(url) ||
        new Promise((resolve, reject) => {
            const script = document.createElement("script");
            given.set(script, []);
            script.src = url;
            script.onload = () => resolve(given.get(script) || []);
            script.onerror = () => {
                loads.delete(url);
                reject(new Error(`${url} could not be loaded.`));
            };
            document.head.append(script);
        });
    loads.set(url, loading);
    return loading;
}

/**
 * Strings become text, never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 */
function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
}

/** @param {string} id of an element that the page is known to have */
function byId(id) {
    return /** @type {HTMLElement} */ (document.getElementById(id));
}
