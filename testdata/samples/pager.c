/* A VLIR GEOS application: record 0 stays in memory, and loads each page from its own record. */
#include <geos.h>

#define PAGES 2

/* The linker defines these for the overlay area. */
extern char _OVERLAYADDR__[], _OVERLAYSIZE__[];

/* clang-format off */
#pragma code-name(push, "OVERLAY1")
#pragma rodata-name(push, "OVERLAY1")
static const char first_text[] = "This page was loaded from record 1.";
#pragma rodata-name(pop)
static void show_first_page(void)
{
    DlgBoxOk("Page one", first_text);
}
#pragma code-name(pop)

#pragma code-name(push, "OVERLAY2")
#pragma rodata-name(push, "OVERLAY2")
static const char second_text[] = "Record 2 has now taken its place.";
#pragma rodata-name(pop)
static void show_second_page(void)
{
    DlgBoxOk("Page two", second_text);
}
#pragma code-name(pop)
/* clang-format on */

static void (*const pages[PAGES])(void) = {show_first_page, show_second_page};

int main(void)
{
    unsigned char page = 0;
    if (OpenRecordFile("Pager") != 0) {
        DlgBoxOk("Pager cannot find its own file.", "Has it been renamed?");
        return 1;
    }
    while (page < PAGES && PointRecord(page + 1) == 0 &&
           ReadRecord(_OVERLAYADDR__, (unsigned)_OVERLAYSIZE__) == 0) {
        pages[page++]();
    }
    CloseRecordFile();
    return page < PAGES;
}
