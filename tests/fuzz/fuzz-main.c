/* libFuzzer's entry. LG_FUZZ_TARGET names the target. */
#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const guint8 *data, gsize size);

int LLVMFuzzerTestOneInput(const guint8 *data, gsize size)
{
    const LgFuzzTarget *target = lg_fuzz_targets;

    while (target->name && g_strcmp0(target->name, g_getenv("LG_FUZZ_TARGET")) != 0)
        target++;
    g_assert_nonnull(target->name);
    target->run(data, size);
    return 0;
}
