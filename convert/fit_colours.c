/* Images of up to 16 colours, which need no dithering. */
#include "convert/fit.h"

#include <limits.h>

enum {
    SAME_COLOUR = 300,    /* a distance that rounding in another program can explain */
    SHARING_COST = 20000, /* of giving two colours of an image the same one of the C64's */
    HALF_BRIGHT = 128
};

/* The C64 makes its colours as a video signal, so each emulator and paint program has its own idea
 * of them. */
static const uint32_t other_palettes[][GEOSFS_COLOUR_COUNT] = {
    /* Pepto */
    {0x000000, 0xFFFFFF, 0x68372B, 0x70A4B2, 0x6F3D86, 0x588D43, 0x352879, 0xB8C76F, 0x6F4F25,
     0x433900, 0x9A6759, 0x444444, 0x6C6C6C, 0x9AD284, 0x6C5EB5, 0x959595},
    /* Colodore, as VICE has it */
    {0x000000, 0xFFFFFF, 0x96282E, 0x5BD6CE, 0x9F2DAD, 0x41B936, 0x2724C4, 0xEFF347, 0x9F4815,
     0x5E3500, 0xDA5F66, 0x474747, 0x787878, 0x91FF84, 0x6864FF, 0xAEAEAE},
    /* VICE */
    {0x000000, 0xFDFEFC, 0xBE1A24, 0x30E6C6, 0xB41AE2, 0x1FD21E, 0x211BAE, 0xDFF60A, 0xB84104,
     0x6A3304, 0xFE4A57, 0x424540, 0x70746F, 0x59FE59, 0x5F53FE, 0xA4A7A2},
    /* Pixcen */
    {0x000000, 0xFFFFFF, 0x894036, 0x7ABFC7, 0x8A46AE, 0x68A941, 0x3E31A2, 0xD0DC71, 0x905F25,
     0x5C4700, 0xBB776D, 0x555555, 0x808080, 0xACEA88, 0x7C70DA, 0xABABAB},
    /* Community Colors */
    {0x000000, 0xFFFFFF, 0xAF2A29, 0x62D8CC, 0xB03FB6, 0x4AC64A, 0x3739C4, 0xE4ED4E, 0xB6591C,
     0x683808, 0xEA746C, 0x4D4D4D, 0x848484, 0xA6FA9E, 0x707CE6, 0xB6B6B5},
    /* GoDot */
    {0x000000, 0xFFFFFF, 0x880000, 0xAAFFEE, 0xCC44CC, 0x00CC55, 0x0000AA, 0xEEEE77, 0xDD8855,
     0x664400, 0xFE7777, 0x333333, 0x777777, 0xAAFF66, 0x0088FF, 0xBBBBBB},
    /* CCS64 */
    {0x101010, 0xFFFFFF, 0xE04040, 0x60FFFF, 0xE060E0, 0x40E040, 0x4040E0, 0xFFFF40, 0xE0A040,
     0x9C7448, 0xFFA0A0, 0x545454, 0x888888, 0xA0FFA0, 0xA0A0FF, 0xC0C0C0},
    /* Frodo */
    {0x000000, 0xFFFFFF, 0xCC0000, 0x00FFCC, 0xFF00FF, 0x00CC00, 0x0000CC, 0xFFFF00, 0xFF8800,
     0x884400, 0xFF8888, 0x444444, 0x888888, 0x88FF88, 0x8888FF, 0xCCCCCC},
    /* C64HQ */
    {0x0A0A0A, 0xFFF8FF, 0x851F02, 0x65CDA8, 0xA73B9F, 0x4DAB19, 0x1A0C92, 0xEBE353, 0xA94B02,
     0x441E00, 0xD28074, 0x464646, 0x8B8B8B, 0x8EF68E, 0x4D91D1, 0xBABABA},
    /* Deekay */
    {0x000000, 0xFFFFFF, 0x882000, 0x68D0A8, 0xA838A0, 0x50B818, 0x181090, 0xF0E858, 0xA04800,
     0x472B1B, 0xC87870, 0x484848, 0x808080, 0x98FF98, 0x5090D0, 0xB8B8B8},
};

static unsigned place_in(const fit_census *census, uint32_t rgb)
{
    unsigned place = 0;
    while (place < census->count && census->colours[place] != rgb) {
        place++;
    }
    return place;
}

/* Adds the card's colours, and returns them as bits; 0 if the census has overflowed. */
static unsigned count_card(const fit_image *image, fit_card card, fit_census *census)
{
    unsigned present = 0;
    for (unsigned y = card.top; y < card.bottom; y++) {
        for (unsigned x = card.left; x < card.right; x++) {
            const unsigned place = place_in(census, *fit_pixel(image, x, y));
            census->count += place == census->count;
            if (place == GEOSFS_COLOUR_COUNT) {
                return 0;
            }
            census->colours[place] = *fit_pixel(image, x, y);
            present |= 1U << place;
        }
    }
    return present;
}

fit_census fit_take_census(const fit_image *image)
{
    fit_census census = {0};
    for (size_t i = 0; i < fit_card_count(image) && census.count <= GEOSFS_COLOUR_COUNT; i++) {
        const unsigned present = count_card(image, fit_card_at(image, i), &census);
        unsigned count = 0;
        for (unsigned place = 0; place < GEOSFS_COLOUR_COUNT; place++) {
            if (present >> place & 1) {
                census.mates[place] |= (uint16_t)present;
                count++;
            }
        }
        census.crowded_cards += count > 2;
    }
    return census;
}

static int distance(uint32_t a, uint32_t b)
{
    static const int weights[] = {3, 4, 2};
    int sum = 0;
    for (unsigned channel = 0; channel < 3; channel++) {
        const int difference = fit_channel(a, channel) - fit_channel(b, channel);
        sum += weights[channel] * difference * difference;
    }
    return sum;
}

/* Palette 0 is ours. */
static int distance_in(size_t palette, unsigned colour, uint32_t rgb)
{
    if (colour <= GFS_WHITE && rgb == geosfs_colour_rgb(colour)) {
        return 0;
    }
    return distance(rgb, palette ? other_palettes[palette - 1][colour] : geosfs_colour_rgb(colour));
}

/* Makes the cheapest match that is left, again and again, and returns the dearest one's cost. */
static int match_in(size_t palette, const fit_census *census, uint8_t matches[GEOSFS_COLOUR_COUNT],
                    int *total)
{
    unsigned takers[GEOSFS_COLOUR_COUNT] = {0};
    unsigned matched = 0;
    int cheapest = 0;
    for (unsigned round = 0; round < census->count; round++) {
        unsigned best = 0;
        cheapest = INT_MAX;
        for (unsigned i = 0; i < census->count * GEOSFS_COLOUR_COUNT; i++) {
            const unsigned place = i / GEOSFS_COLOUR_COUNT;
            const unsigned colour = i % GEOSFS_COLOUR_COUNT;
            const int cost = distance_in(palette, colour, census->colours[place]) +
                             (takers[colour] ? SHARING_COST : 0);
            if (!(matched >> place & 1) && !(takers[colour] & census->mates[place]) &&
                cost < cheapest) {
                cheapest = cost;
                best = i;
            }
        }
        matches[best / GEOSFS_COLOUR_COUNT] = best % GEOSFS_COLOUR_COUNT;
        matched |= 1U << best / GEOSFS_COLOUR_COUNT;
        takers[best % GEOSFS_COLOUR_COUNT] |= 1U << best / GEOSFS_COLOUR_COUNT;
        *total += cheapest;
    }
    return cheapest;
}

bool fit_match_colours(const fit_census *census, uint8_t matches[GEOSFS_COLOUR_COUNT])
{
    size_t best = 0;
    int least = INT_MAX;
    for (size_t palette = 0; palette <= GFS_COUNT(other_palettes); palette++) {
        int total = 0;
        match_in(palette, census, matches, &total);
        if (total < least) {
            least = total;
            best = palette;
        }
    }
    return match_in(best, census, matches, &least) <= SAME_COLOUR;
}

typedef struct matched_image {
    const fit_image *image;
    const fit_census *census;
    const uint8_t *matches;
} matched_image;

static unsigned colour_at(const matched_image *from, unsigned x, unsigned y)
{
    return from->matches[place_in(from->census, *fit_pixel(from->image, x, y))];
}

static int brightness_of(unsigned colour)
{
    return fit_brightness(geosfs_colour_rgb(colour));
}

/* The darker is the ink, because printers and geoWrite see only that. A plain card has one colour
 * as both. */
static uint8_t commonest_pair(const matched_image *from, fit_card card)
{
    unsigned counts[GEOSFS_COLOUR_COUNT] = {0};
    unsigned first = 0;
    for (unsigned y = card.top; y < card.bottom; y++) {
        for (unsigned x = card.left; x < card.right; x++) {
            const unsigned colour = colour_at(from, x, y);
            first = ++counts[colour] > counts[first] ? colour : first;
        }
    }
    unsigned second = first;
    counts[first] = 0;
    for (unsigned colour = 0; colour < GEOSFS_COLOUR_COUNT; colour++) {
        second = counts[colour] > counts[second] ? colour : second;
    }
    return (uint8_t)(brightness_of(first) < brightness_of(second) ? first << 4 | second
                                                                  : second << 4 | first);
}

/* Makes each plain card all ink or all paper, whichever its colour mostly is elsewhere, with a
 * second colour that can be drawn in. */
static void complete_plain_cards(uint8_t *cards, size_t count)
{
    long inkiness[GEOSFS_COLOUR_COUNT] = {0};
    for (size_t i = 0; i < count; i++) {
        inkiness[cards[i] >> 4]++;
        inkiness[cards[i] & 0x0F]--;
    }
    for (size_t i = 0; i < count; i++) {
        const unsigned colour = cards[i] >> 4;
        if (colour != (cards[i] & 0x0FU)) {
            continue;
        }
        if (inkiness[colour] ? inkiness[colour] > 0 : brightness_of(colour) < HALF_BRIGHT) {
            cards[i] = (uint8_t)(colour << 4 | GFS_WHITE);
        } else {
            cards[i] =
                colour == (GFS_DEFAULT_COLOURS & 0x0F) ? GFS_DEFAULT_COLOURS : (uint8_t)colour;
        }
    }
}

void fit_exactly(const fit_image *image, const fit_census *census,
                 const uint8_t matches[GEOSFS_COLOUR_COUNT], geosfs_picture *picture)
{
    const matched_image from = {image, census, matches};
    for (size_t i = 0; i < fit_card_count(image); i++) {
        picture->colours[i] = commonest_pair(&from, fit_card_at(image, i));
    }
    complete_plain_cards(picture->colours, fit_card_count(image));
    for (size_t i = 0; i < fit_card_count(image); i++) {
        const fit_card card = fit_card_at(image, i);
        const uint32_t ink = geosfs_colour_rgb(picture->colours[i] >> 4);
        const uint32_t paper = geosfs_colour_rgb(picture->colours[i] & 0x0FU);
        for (unsigned y = card.top; y < card.bottom; y++) {
            for (unsigned x = card.left; x < card.right; x++) {
                const uint32_t rgb = geosfs_colour_rgb(colour_at(&from, x, y));
                if (rgb == ink || (rgb != paper && distance(rgb, ink) < distance(rgb, paper))) {
                    gfs_set_bit(gfs_row(picture, y), x);
                }
            }
        }
    }
}
