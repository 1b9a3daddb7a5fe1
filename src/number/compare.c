#include "number/compare.h"

/* How many times the one of two things is the other, whichever is larger. */
static double distance(double ratio)
{
    ratio = ratio < 0 ? -ratio : ratio;
    return ratio < 1 ? 1 / ratio : ratio;
}

/* Whether a ratio would fill a bar or not show in it, and the ratio by another reading is nearer.
 */
static bool is_far_off(double ratio, double other)
{
    return ratio != 0 && (ratio > 1 || ratio < 0.01) && distance(other) < distance(ratio);
}

/* What a bare number is to be multiplied by if it was meant otherwise: as 8G, or as seconds. */
static double other_reading(const struct unit *unit)
{
    return unit->prefix != 1 ? unit->prefix : 1 / unit_size(unit);
}

bool compare_is_astray(double bare, struct number neighbour)
{
    if (bare == 0 || neighbour.value == 0)
        return false;
    const double ratio = bare / neighbour.value;
    return distance(ratio) > 20 &&
           distance(ratio * other_reading(&neighbour.unit)) < distance(ratio);
}

bool compare_refuse(const struct unit *a, const struct unit *b, struct error *error)
{
    return fail(error, ERROR_DATA,
                "%s and %s are different kinds of unit, which cannot be compared", a->typed,
                b->typed);
}

bool compare_with_limit(struct number value, struct limit *limit, struct comparison *comparison,
                        struct error *error)
{
    const struct number *own = &limit->number;
    const bool bare = unit_is_none(&own->unit);
    /* A bare limit counts in a small unit such as ms, but in bytes beside 900K. */
    if (bare && !*limit->lent.name) {
        limit->lent = value.unit;
        limit->lent.prefix = value.unit.prefix < 1 ? value.unit.prefix : 1;
    }
    const struct unit *unit = bare ? &limit->lent : &own->unit;
    const double rate = unit_rate(unit, &value.unit);
    if (rate == 0)
        return compare_refuse(&value.unit, unit, error);
    *comparison = (struct comparison){own->value * rate * (bare ? unit->prefix : 1), false};
    if (comparison->limit == 0)
        return true;
    const double ratio = value.value / comparison->limit;
    if (bare) {
        const double other = value.unit.prefix < 1 ? 1 : other_reading(&value.unit);
        comparison->doubtful = is_far_off(ratio, value.value / (own->value * other));
    } else if (unit_is_none(&value.unit)) {
        const double other = ratio * other_reading(unit);
        comparison->doubtful = other <= 1 && is_far_off(ratio, other);
    }
    return true;
}
