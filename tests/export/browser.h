/* Headless Chromium, driven through its DevTools pipe. GEOSFS_CHROMIUM names the program, which is
 * otherwise looked for on the PATH. */
#ifndef TESTS_EXPORT_BROWSER_H
#define TESTS_EXPORT_BROWSER_H

#include "exhibits.h"

/* Exits as skipped without Chromium. One browser serves all of a program's tests. */
void browser_start(void);
void browser_stop(void);

/* A path from the test's folder, perhaps with a query. Like everything below, it fails the test if
 * a page throws, opens a dialog, logs an error or asks for anything outside that folder. */
void visit(const char *path);

/* A JavaScript expression's value, as a string. */
const char *evaluate(const char *expression);
#define assert_page(expression, value) assert_string_equal(evaluate(expression), value)

/* Until the expression is true. */
void await(const char *expression);

/* Clicks a link, and waits for its page. */
void follow(const char *selector);

/* Types into the search box in the place of what is there, and waits for the answer. Returns the
 * names of the results, each followed by "|". */
const char *search_for(const char *query);

void set_window_width(unsigned width);

#endif
