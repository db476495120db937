padsc_libpadsc_a_SOURCES += \
  padsc/syntax/advice.c \
  padsc/syntax/ast.c \
  padsc/syntax/ast.h \
  padsc/syntax/constants.c \
  padsc/syntax/modules.c \
  padsc/syntax/parser.h \
  padsc/syntax/source.c \
  padsc/syntax/source.h

SYNTAX_GENERATED = padsc/syntax/grammar.c padsc/syntax/grammar.h padsc/syntax/lexer.c
nodist_padsc_libpadsc_a_SOURCES = $(SYNTAX_GENERATED)
BUILT_SOURCES += $(SYNTAX_GENERATED)
CLEANFILES += $(SYNTAX_GENERATED) padsc/syntax/grammar.stamp
EXTRA_DIST += padsc/syntax/grammar.y padsc/syntax/lexer.re

# One run makes both files, so they hang on a stamp.
padsc/syntax/grammar.c padsc/syntax/grammar.h: padsc/syntax/grammar.stamp ;
padsc/syntax/grammar.stamp: padsc/syntax/grammar.y
	@$(MKDIR_P) $(@D)
	$(AM_V_GEN)$(BISON) -Wall -Werror -d -o padsc/syntax/grammar.c $(srcdir)/padsc/syntax/grammar.y
	@touch $@

padsc/syntax/lexer.c: padsc/syntax/lexer.re
	@$(MKDIR_P) $(@D)
	$(AM_V_GEN)$(RE2C) -W -Werror --no-generation-date -o $@ $(srcdir)/padsc/syntax/lexer.re
