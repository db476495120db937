/* The built-in tools without a description, so that the build can ask for their help: `help NAME-accum --help`. */
#include <pads/tool.h>

/* LAYERS is TOOL(name) for each of the makefile's LAYER_NAMES. */
#define TOOL(name) extern const pads_tool pads_tool_##name;
LAYERS
#undef TOOL
#define TOOL(name) &pads_tool_##name,
static const pads_tool *const layers[] = {LAYERS NULL};

int main(int argc, char **argv) { return pads_tool_main(NULL, layers, argc - 1, argv + 1); }
