/* The entry point for libFuzzer. FUZZ_TARGET names the parser. */
#include "tests/fuzz/targets.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const struct target *target;
    if (!target)
        target = target_find(getenv("FUZZ_TARGET"));
    target->run(data, size);
    return 0;
}
