/* Each card gets the two colours whose mixtures come nearest to its pixels. Floyd and Steinberg's
 * error diffusion then mixes them. */
#include "convert/fit.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

/* Brightness and two colour differences. The eye minds the first most. */
typedef struct shade {
    float light, blue, red;
} shade;

/* How much the speckle of a mixture counts against it, beside being the wrong colour. */
static const float speckle_weight = 0.06F;

static shade shade_of(uint32_t rgb)
{
    const int light = fit_brightness(rgb);
    return (shade){(float)light, 0.45F * (float)(fit_channel(rgb, 2) - light),
                   0.6F * (float)(fit_channel(rgb, 0) - light)};
}

static shade plus(shade a, float times, shade b)
{
    return (shade){a.light + times * b.light, a.blue + times * b.blue, a.red + times * b.red};
}

static float dot(shade a, shade b)
{
    return a.light * b.light + a.blue * b.blue + a.red * b.red;
}

/* The line from a card's paper to its ink. */
typedef struct blend {
    shade paper, span;
    float length; /* squared */
} blend;

static blend blend_of(unsigned colours)
{
    const shade paper = shade_of(geosfs_colour_rgb(colours & 0x0F));
    const shade span = plus(shade_of(geosfs_colour_rgb(colours >> 4)), -1, paper);
    return (blend){paper, span, dot(span, span)};
}

/* The share of ink, 0 to 1, that comes nearest. */
static float ink_share(const blend *line, shade wanted)
{
    const float share = dot(plus(wanted, -1, line->paper), line->span) / line->length;
    return share < 0 ? 0 : share > 1 ? 1 : share;
}

/* Gives up once it has passed `limit`. */
static float misfit(const blend *line, const shade *pixels, size_t count, float limit)
{
    float sum = 0;
    for (size_t i = 0; i < count && sum < limit; i++) {
        const float share = ink_share(line, pixels[i]);
        const shade miss = plus(plus(pixels[i], -1, line->paper), -share, line->span);
        sum += dot(miss, miss) + speckle_weight * share * (1 - share) * line->length;
    }
    return sum;
}

/* Starts from `guess`, because a card mostly has its neighbour's colours. */
static uint8_t best_pair(const fit_image *image, fit_card card, const blend *lines, uint8_t guess)
{
    shade pixels[GFS_CARD * GFS_CARD];
    size_t count = 0;
    for (unsigned y = card.top; y < card.bottom; y++) {
        for (unsigned x = card.left; x < card.right; x++) {
            pixels[count++] = shade_of(*fit_pixel(image, x, y));
        }
    }
    uint8_t best = GFS_BLACK_ON_WHITE;
    float least = misfit(&lines[best], pixels, count, FLT_MAX);
    for (unsigned i = 0; i <= UINT8_MAX && least > 0; i++) {
        const uint8_t pair = (uint8_t)(guess + i);
        const bool ink_is_darker = lines[pair].span.light < 0;
        const float cost = ink_is_darker ? misfit(&lines[pair], pixels, count, least) : least;
        if (cost < least) {
            least = cost;
            best = pair;
        }
    }
    return best;
}

/* `here` and `below` hold the errors of this row and the next, with a spare place at each end. */
static void dither_row(const fit_image *image, unsigned y, const blend *lines, shade *here,
                       shade *below, geosfs_picture *picture)
{
    const ptrdiff_t ahead = y % 2 ? -1 : 1;
    for (unsigned i = 0; i < image->width; i++) {
        const unsigned x = y % 2 ? image->width - 1 - i : i;
        const size_t card = (size_t)(y / GFS_CARD) * gfs_cards(image->width) + x / GFS_CARD;
        const blend *line = &lines[picture->colours ? picture->colours[card] : GFS_BLACK_ON_WHITE];
        const float wanted = ink_share(line, shade_of(*fit_pixel(image, x, y)));
        const float share = wanted + dot(here[x], line->span) / line->length;
        /* A pixel that is just ink or paper stays so, which keeps lines and backgrounds clean. */
        const bool pure = wanted <= 0 || wanted >= 1;
        const bool ink = (pure ? wanted : share) > 0.5F;
        if (ink) {
            gfs_set_bit(gfs_row(picture, y), x);
        }
        const float sixteenth = pure ? 0 : (share - (ink ? 1.0F : 0.0F)) / 16;
        here[x + ahead] = plus(here[x + ahead], 7 * sixteenth, line->span);
        below[x - ahead] = plus(below[x - ahead], 3 * sixteenth, line->span);
        below[x] = plus(below[x], 5 * sixteenth, line->span);
        below[x + ahead] = plus(below[x + ahead], sixteenth, line->span);
    }
}

geosfs_status fit_by_dithering(const fit_image *image, geosfs_picture *picture, geosfs_error *error)
{
    const size_t row = (size_t)image->width + 2;
    shade *errors = calloc(2 * row, sizeof *errors);
    if (!errors) {
        return GFS_FAIL_MEMORY(error);
    }
    blend lines[UINT8_MAX + 1];
    for (unsigned pair = 0; pair < GFS_COUNT(lines); pair++) {
        lines[pair] = blend_of(pair);
    }
    uint8_t pair = GFS_BLACK_ON_WHITE;
    for (size_t i = 0; picture->colours && i < fit_card_count(image); i++) {
        picture->colours[i] = pair = best_pair(image, fit_card_at(image, i), lines, pair);
    }
    for (unsigned y = 0; y < image->height; y++) {
        shade *here = errors + y % 2 * row;
        dither_row(image, y, lines, here + 1, errors + (y + 1) % 2 * row + 1, picture);
        memset(here, 0, row * sizeof *here);
    }
    free(errors);
    return GEOSFS_OK;
}
