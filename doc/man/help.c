/* The built-in tools without a description, so that the build can ask for their help: `help NAME-accum --help`. */
#include <pads/tool.h>

int main(int argc, char **argv) { return pads_tool_main(NULL, NULL, argc - 1, argv + 1); }
