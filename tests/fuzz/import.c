/* Any text is printed by `print --from`, as XML if it starts like XML and else as JSON, or is refused. */
#include "fuzz.h"

#include <pads/tool.h>

void fuzz(pads_string input) {
    const pads_description *sample = fuzz_pick_sample(&input);
    char *form = input.length > 0 && *input.data == '<' ? "--from=xml" : "--from=json";
    char *arguments[] = {"print", form, "-j1", "--max-depth=100", (char *)fuzz_file("input", input), NULL};
    int status = pads_tool_main(sample, NULL, sizeof arguments / sizeof *arguments - 1, arguments);
    REQUIRE(status >= 0 && status <= 2);
}
