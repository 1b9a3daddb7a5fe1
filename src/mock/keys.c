/* Buttons to ground. No time passes between runs in the mock, so a press lasts for some looks at
 * the keys instead. */
#include "mock/model.h"

/* A press, look by look. The key bounces as it goes down, and again as it comes up. */
static const bool press[] = {false, true, false, true, true, false, true, false, false};

bool keys_press(struct mock *mock, const char *name, struct error *error)
{
    const struct mock_shape *shape = &mock->shape;
    const char *names[MOCK_MAX_KEYS];
    struct finger *finger = &mock->finger;
    for (size_t key = 0; key < shape->key_count; key++)
        names[key] = shape->keys[key].name;
    if (!shape->key_count)
        return fail(error, ERROR_USAGE, "there are no keys; add some to --wiring, as in key-ok=C0");
    const int key =
        names_choose("key", name, (struct names){names, shape->key_count, sizeof *names}, error);
    if (key < 0)
        return false;
    if (finger->count + COUNT(press) > FINGER_LOOKS)
        return fail(error, ERROR_USAGE, "too many presses are waiting; run 'lcdctl keys'");
    for (size_t look = 0; look < COUNT(press); look++)
        finger->down[finger->count++] = (uint16_t)(press[look] << key);
    return true;
}

void keys_end_run(struct mock *mock)
{
    struct finger *finger = &mock->finger;
    if (!finger->count || mock->run.gone)
        return;
    mock_count_effect(mock, EFFECT_PRESS, finger->down[0]);
    if (!mock->run.count[MOCK_STROBES])
        memmove(finger->down, finger->down + 1, --finger->count * sizeof *finger->down);
}

/* The keys' pins that read low. A pin with no pull-up is taken to float low, which is the hard
 * case. */
uint64_t keys_low_pins(const struct mock *mock, uint64_t pulled_up)
{
    const unsigned down = mock->finger.count ? mock->finger.down[0] : 0;
    uint64_t pins = 0;
    for (size_t key = 0; key < mock->shape.key_count; key++) {
        const uint64_t pin = UINT64_C(1) << mock->shape.keys[key].pin % 64;
        pins |= (down >> key & 1) || !(pulled_up & pin) ? pin : 0;
    }
    return pins;
}

void keys_check(struct mock *mock, uint64_t driven_high)
{
    if (mock->finger.count && (keys_low_pins(mock, UINT64_MAX) & driven_high))
        run_violate(mock, VIOLATION_CONTENTION, "a key's pin was driven high while it was down");
}
