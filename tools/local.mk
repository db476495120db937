# The driver and the built-in tools, which padsc links with each description.
pkglib_LIBRARIES = tools/libpadstools.a

# Each tool's local.mk adds its name, and its sources define `const pads_tool pads_tool_NAME`.
TOOL_NAMES =
# The same for the tools that padsc links only with descriptions that have a use for them.
LAYER_NAMES =

tools_libpadstools_a_CPPFLAGS = $(AM_CPPFLAGS) -I$(srcdir)/tools $(XML_CFLAGS) $(XXHASH_CFLAGS) $(EDIT_CFLAGS) \
  '-DBUILT_IN_TOOLS=${TOOL_NAMES:%=TOOL(%)}'
tools_libpadstools_a_CFLAGS = $(AM_CFLAGS) -fPIC
tools_libpadstools_a_SOURCES =

include tools/accum/local.mk
include tools/arrow/local.mk
include tools/check/local.mk
include tools/completion/local.mk
include tools/csv/local.mk
include tools/debug/local.mk
include tools/driver/local.mk
include tools/forest/local.mk
include tools/gen/local.mk
include tools/json/local.mk
include tools/output/local.mk
include tools/print/local.mk
include tools/python/local.mk
include tools/query/local.mk
include tools/run/local.mk
include tools/xml/local.mk
