/* The grammar of descriptions. Its actions only build nodes. */
%require "3.6"
%define api.prefix {grammar_}
%define api.pure full
%define api.value.type union
%define api.location.type {Span}
%define parse.error custom
%define parse.lac full
%locations
%param {Parser *parser}
%expect 0

%code requires {
#include "syntax/parser.h"
}

%code provides {
int grammar_lex(GRAMMAR_STYPE *value, Span *span, Parser *parser);
}

%code {
#define YYLLOC_DEFAULT(whole, parts, count) \
    (whole) = (Span){parser->module->file, (count) ? (parts)[1].begin : (parts)[0].end, (parts)[count].end}

static Term *alone(Term *application);
static Term *node(Parser *parser, TermKind kind, Span span, Term *first, Term *second);
static Term *named(Parser *parser, TermKind kind, Span span, const char *name, Term *part);
static Term *constant(Parser *parser, Span span, Constant value);
static Term *operation(Parser *parser, Operator op, Span span, Term *left, Term *right);
static Term *extend(Parser *parser, Term *term, Span span, Term *part);
static Term *recast(Term *parts, TermKind kind, Span span);
static Term *function(Parser *parser, Span span, const Term *parameters, Term *body);
static Term *annotated(Parser *parser, Term *term, Term *signature);
static Term *matching(Parser *parser, TermKind kind, Span span, Term *subject, const Term *arms);
static Declaration *declare(Parser *parser, DeclarationKind kind, Span span, const char *name, Term *body);
static void grammar_error(const Span *span, Parser *parser, const char *message);
}

%token <const char *> LOWER "a name in lower case" UPPER "a name with a capital"
%token <Constant> CONSTANT "a constant" STRING "a string"
%token PTYPE "`ptype`" PDATATYPE "`pdatatype`" IMPORT "`import`" EXTERN "`extern`" LET "`let`" IN "`in`" OF "`of`"
%token PFOREST "`pforest`" PSKIN "`pskin`" FILE_WORD "`file`" LINK "`link`" PADS "`pads`" DIRECTORY "`directory`"
%token IS "`is`" OPTION "`option`" WHERE "`where`" MATCHES "`matches`"
%token PSTREAM "`pstream`" CASE "`case`" WAIT "`wait`" END "`end`" EMIT "`emit`" SINK "`sink`" NIL "`nil`"
%token INL "`inl`" INR "`inr`"
%token OMIT "`omit`" MATCH "`match`" WITH "`with`" FUN "`fun`" IF "`if`" THEN "`then`" ELSE "`else`" NOT "`not`"
%token MOD "`mod`" LAND "`land`" LOR "`lor`" LXOR "`lxor`" LSL "`lsl`" LSR "`lsr`" OR "`||`" AND "`&&`"
%token UNEQUAL "`<>`" LESS_EQUAL "`<=`" GREATER_EQUAL "`>=`" ARROW "`->`"
%token COLONS "`::`" DRAWN_FROM "`<-`" UNDELAY "`><`" SUCH_THAT "`| name <-`"

%type <Declaration *> type_head stream_head
%type <Term *> type_parameters type_names parameters parameter_list parameter datatype constructors constructor switch_arms
%type <Term *> switch_arm term application juxtaposed atom name literal commas semicolons items item definition result
%type <Term *> arms arm pattern simple_pattern simple_patterns pattern_commas pattern_semicolons
%type <Term *> signature signature_atoms signature_atom signature_commas
%type <Term *> whole_spec spec refined_spec delayed_spec refined_delayed_spec spec_atom path selection entries entry
%type <Term *> elements condition skin skin_union restricted_skin optional_skin skin_atom skins
%type <Term *> skin_type skin_type_atom skin_type_formula skin_types
%type <Term *> contracts contract_list contract past_types history inputs parallel_inputs one_input input
%type <Term *> stream_type parallel_type sequence_type starred_type applied_type stream_type_atom stream_types
%type <Term *> flow simple_flow flow_atom flows parallel_flows flow_arm tag binder binders parallel_binders awaited
%type <Term *> reference callee given_transformers references given_history

%precedence OPEN_ENDED
%precedence OPTION
%left '|'
%right ARROW
%left '&'
%left OR
%left AND
%precedence NOT
%nonassoc '=' UNEQUAL '<' LESS_EQUAL '>' GREATER_EQUAL
%left '^'
%left '+' '-'
%left '*' '/' MOD LAND LOR LXOR
%right LSL LSR
%precedence PREFIX

%%

declarations
    : %empty
    | declarations declaration          { parser->dialect = DIALECT_PLAIN; }
    | declarations error                { parser->dialect = DIALECT_PLAIN; }
    ;

declaration
    : PTYPE afresh type_head '=' term           { $3->body = $5; }
    | PDATATYPE afresh type_head '=' datatype   { $3->body = $5; }
    | LET LOWER definition                      { declare(parser, DECLARE_VALUE, @2, $2, $3); }
    | EXTERN afresh LOWER ':' signature         { declare(parser, DECLARE_EXTERN, @3, $3, $5); }
    | IMPORT afresh STRING                      { declare(parser, DECLARE_IMPORT, @3, $3.text.data, NULL); }
    | PFOREST in_forest UPPER '=' whole_spec    { declare(parser, DECLARE_SPEC, @3, $3, $5); }
    | PSKIN in_forest LOWER '=' skin            { declare(parser, DECLARE_SKIN, @3, $3, $5); }
    | PSTREAM in_stream stream_head '=' flow    { term_add(parser->pool, $3->body, $5); }
    ;

/* After a word that can only start a declaration, an error is no echo of the one before. */
afresh
    : %empty                            { yyerrok; }
    ;

in_forest
    : afresh                            { parser->dialect = DIALECT_FOREST; }
    ;

in_stream
    : afresh                            { parser->dialect = DIALECT_STREAM; }
    ;

type_head
    : type_parameters UPPER parameters  { $$ = declare(parser, DECLARE_TYPE, @2, $2, NULL);
                                          $$->type_parameters = $1->parts;
                                          $$->parameters = $3->parts; }
    ;

type_parameters
    : %empty                            { $$ = node(parser, TERM_GROUP, @$, NULL, NULL); }
    | '(' type_names ')'                { $$ = $2; }
    ;

type_names
    : UPPER                             { $$ = node(parser, TERM_GROUP, @$, named(parser, TERM_UPPER, @1, $1, NULL), NULL); }
    | type_names ',' UPPER              { $$ = extend(parser, $1, @$, named(parser, TERM_UPPER, @3, $3, NULL)); }
    ;

parameters
    : %empty                            { $$ = node(parser, TERM_GROUP, @$, NULL, NULL); }
    | '(' parameter_list ')'            { $$ = $2; }
    ;

parameter_list
    : parameter                         { $$ = node(parser, TERM_GROUP, @$, $1, NULL); }
    | parameter_list ',' parameter      { $$ = extend(parser, $1, @$, $3); }
    ;

parameter
    : LOWER ':' signature               { $$ = named(parser, TERM_FIELD, @1, $1, $3); }
    ;

datatype
    : first_bar constructors            { $$ = $2; }
    | MATCH term WITH first_bar switch_arms   { $$ = matching(parser, TERM_SWITCH, @$, $2, $5); }
    ;

first_bar
    : %empty
    | '|'
    ;

constructors
    : constructor                       { $$ = node(parser, TERM_DATATYPE, @$, $1, NULL); }
    | constructors '|' constructor      { $$ = extend(parser, $1, @$, $3); }
    ;

constructor
    : UPPER                             { $$ = named(parser, TERM_CONSTRUCTOR, @1, $1, NULL); }
    | UPPER OF term                     { $$ = named(parser, TERM_CONSTRUCTOR, @1, $1, $3); }
    ;

switch_arms
    : switch_arm                              { $$ = node(parser, TERM_GROUP, @$, $1, NULL); }
    | switch_arms '|' switch_arm                    { $$ = extend(parser, $1, @$, $3); }
    ;

switch_arm
    : pattern ARROW constructor         { $$ = node(parser, TERM_ARM, @$, $1, $3); }
    ;

definition
    : result                            { $$ = $1; }
    | simple_patterns result            { $$ = function(parser, @$, $1, $2); }
    ;

result
    : '=' term %prec OPEN_ENDED                 { $$ = $2; }
    | ':' signature '=' term %prec OPEN_ENDED   { $$ = annotated(parser, $4, $2); }
    ;

term
    : application                       { $$ = $1; }
    | OMIT term %prec PREFIX            { $$ = node(parser, TERM_OMIT, @$, $2, NULL); }
    | '-' term %prec PREFIX             { $$ = operation(parser, OP_NEGATE, @$, $2, NULL); }
    | NOT term                          { $$ = operation(parser, OP_NOT, @$, $2, NULL); }
    | term '&' term                     { $$ = operation(parser, OP_BOTH, @$, $1, $3); }
    | term OR term                      { $$ = operation(parser, OP_OR, @$, $1, $3); }
    | term AND term                     { $$ = operation(parser, OP_AND, @$, $1, $3); }
    | term '=' term                     { $$ = operation(parser, OP_EQUAL, @$, $1, $3); }
    | term UNEQUAL term                 { $$ = operation(parser, OP_UNEQUAL, @$, $1, $3); }
    | term '<' term                     { $$ = operation(parser, OP_LESS, @$, $1, $3); }
    | term LESS_EQUAL term              { $$ = operation(parser, OP_LESS_EQUAL, @$, $1, $3); }
    | term '>' term                     { $$ = operation(parser, OP_GREATER, @$, $1, $3); }
    | term GREATER_EQUAL term           { $$ = operation(parser, OP_GREATER_EQUAL, @$, $1, $3); }
    | term '^' term                     { $$ = operation(parser, OP_CONCATENATE, @$, $1, $3); }
    | term '+' term                     { $$ = operation(parser, OP_ADD, @$, $1, $3); }
    | term '-' term                     { $$ = operation(parser, OP_SUBTRACT, @$, $1, $3); }
    | term '*' term                     { $$ = operation(parser, OP_MULTIPLY, @$, $1, $3); }
    | term '/' term                     { $$ = operation(parser, OP_DIVIDE, @$, $1, $3); }
    | term MOD term                     { $$ = operation(parser, OP_MODULO, @$, $1, $3); }
    | term LAND term                    { $$ = operation(parser, OP_BIT_AND, @$, $1, $3); }
    | term LOR term                     { $$ = operation(parser, OP_BIT_OR, @$, $1, $3); }
    | term LXOR term                    { $$ = operation(parser, OP_BIT_XOR, @$, $1, $3); }
    | term LSL term                     { $$ = operation(parser, OP_SHIFT_LEFT, @$, $1, $3); }
    | term LSR term                     { $$ = operation(parser, OP_SHIFT_RIGHT, @$, $1, $3); }
    | IF term THEN term ELSE term %prec OPEN_ENDED
                                        { $$ = extend(parser, node(parser, TERM_IF, @$, $2, $4), @$, $6); }
    | LET LOWER definition IN term %prec OPEN_ENDED
                                        { $$ = node(parser, TERM_LET, @$, named(parser, TERM_LOWER, @2, $2, NULL), $3);
                                          extend(parser, $$, @$, $5); }
    | LET '(' pattern_commas ')' result IN term %prec OPEN_ENDED
                                        { $$ = extend(parser, node(parser, TERM_LET, @$, $3, $5), @$, $7); }
    | FUN simple_patterns ARROW term %prec OPEN_ENDED
                                        { $$ = function(parser, @$, $2, $4); }
    | MATCH term WITH first_bar arms %prec OPEN_ENDED
                                        { $$ = matching(parser, TERM_MATCH, @$, $2, $5); }
    ;

application
    : atom                              { $$ = $1; }
    | juxtaposed                        { $$ = $1; }
    ;

juxtaposed
    : atom atom                         { $$ = node(parser, TERM_APPLY, @$, $1, $2); }
    | juxtaposed atom                   { $$ = extend(parser, $1, @$, $2); }
    ;

atom
    : name                              { $$ = $1; }
    | literal                           { $$ = $1; }
    | '(' ')'                           { $$ = node(parser, TERM_GROUP, @$, NULL, NULL); }
    | '(' commas ')'                    { $$ = recast($2, TERM_GROUP, @$); }
    | '(' term ':' signature ')'        { $$ = node(parser, TERM_ANNOTATED, @$, $2, $4); }
    | '[' ']'                           { $$ = node(parser, TERM_LIST, @$, NULL, NULL); }
    | '[' semicolons last_semicolon ']' { $$ = recast($2, TERM_LIST, @$); }
    | '[' LOWER ':' term '|' term ']'   { $$ = extend(parser, named(parser, TERM_WHERE, @$, $2, $4), @$, $6); }
    | '{' '}'                           { $$ = node(parser, TERM_RECORD, @$, NULL, NULL); }
    | '{' items last_semicolon '}'      { $$ = recast($2, TERM_RECORD, @$); }
    | '{' term WITH items last_semicolon '}'
                                        { $$ = node(parser, TERM_UPDATE, @$, $2, recast($4, TERM_RECORD, @$)); }
    | atom '.' LOWER                    { $$ = named(parser, TERM_SELECT, @$, $3, $1); }
    | atom '.' '(' term ')'             { $$ = node(parser, TERM_INDEX, @$, $1, $4); }
    ;

name
    : LOWER %prec OPEN_ENDED            { $$ = named(parser, TERM_LOWER, @$, $1, NULL); }
    | UPPER                             { $$ = named(parser, TERM_UPPER, @$, $1, NULL); }
    ;

literal
    : CONSTANT                          { $$ = constant(parser, @$, $1); }
    | STRING                            { $$ = constant(parser, @$, $1); }
    ;

last_semicolon
    : %empty
    | ';'
    ;

commas
    : term                              { $$ = node(parser, TERM_GROUP, @$, $1, NULL); }
    | commas ',' term                   { $$ = extend(parser, $1, @$, $3); }
    ;

semicolons
    : term                              { $$ = node(parser, TERM_GROUP, @$, $1, NULL); }
    | semicolons ';' term               { $$ = extend(parser, $1, @$, $3); }
    ;

items
    : item                              { $$ = node(parser, TERM_GROUP, @$, $1, NULL); }
    | items ';' item                    { $$ = extend(parser, $1, @$, $3); }
    ;

item
    : LOWER ':' term                    { $$ = named(parser, TERM_FIELD, @1, $1, $3); }
    | LOWER '=' term %prec OPEN_ENDED   { $$ = named(parser, TERM_ASSIGNED, @1, $1, $3); }
    | LET LOWER definition              { $$ = named(parser, TERM_COMPUTED, @2, $2, $3); }
    | term                              { $$ = $1; }
    ;

arms
    : arm                               { $$ = node(parser, TERM_GROUP, @$, $1, NULL); }
    | arms '|' arm                      { $$ = extend(parser, $1, @$, $3); }
    ;

arm
    : pattern ARROW term %prec OPEN_ENDED       { $$ = node(parser, TERM_ARM, @$, $1, $3); }
    ;

pattern
    : simple_pattern                    { $$ = $1; }
    | UPPER simple_pattern              { $$ = node(parser, TERM_APPLY, @$, named(parser, TERM_UPPER, @1, $1, NULL), $2); }
    | '-' literal                       { $$ = operation(parser, OP_NEGATE, @$, $2, NULL); }
    | pattern '|' pattern               { $$ = operation(parser, OP_ALTERNATIVE, @$, $1, $3); }
    ;

simple_pattern
    : '_'                               { $$ = node(parser, TERM_WILDCARD, @$, NULL, NULL); }
    | name                              { $$ = $1; }
    | literal                           { $$ = $1; }
    | '(' pattern_commas ')'            { $$ = recast($2, TERM_GROUP, @$); }
    | '(' pattern ':' signature ')'     { $$ = node(parser, TERM_ANNOTATED, @$, $2, $4); }
    | '[' ']'                           { $$ = node(parser, TERM_LIST, @$, NULL, NULL); }
    | '[' pattern_semicolons ']'        { $$ = recast($2, TERM_LIST, @$); }
    ;

simple_patterns
    : simple_pattern                    { $$ = node(parser, TERM_GROUP, @$, $1, NULL); }
    | simple_patterns simple_pattern    { $$ = extend(parser, $1, @$, $2); }
    ;

pattern_commas
    : pattern                           { $$ = node(parser, TERM_GROUP, @$, $1, NULL); }
    | pattern_commas ',' pattern        { $$ = extend(parser, $1, @$, $3); }
    ;

pattern_semicolons
    : pattern                           { $$ = node(parser, TERM_GROUP, @$, $1, NULL); }
    | pattern_semicolons ';' pattern    { $$ = extend(parser, $1, @$, $3); }
    ;

signature
    : signature_atoms                   { $$ = alone($1); }
    | signature '*' signature           { $$ = operation(parser, OP_MULTIPLY, @$, $1, $3); }
    | signature ARROW signature         { $$ = operation(parser, OP_ARROW, @$, $1, $3); }
    ;

signature_atoms
    : signature_atom                    { $$ = node(parser, TERM_APPLY, @$, $1, NULL); }
    | signature_atoms signature_atom    { $$ = extend(parser, $1, @$, $2); }
    ;

signature_atom
    : name                              { $$ = $1; }
    | OPTION                            { $$ = named(parser, TERM_LOWER, @$, "option", NULL); }
    | '(' signature_commas ')'          { $$ = recast($2, TERM_GROUP, @$); }
    ;

signature_commas
    : signature                         { $$ = node(parser, TERM_GROUP, @$, $1, NULL); }
    | signature_commas ',' signature    { $$ = extend(parser, $1, @$, $3); }
    ;

/* Where a `;` cannot end a directory's entry, `s @ a; b` applies both skins. */
whole_spec
    : spec                              { $$ = $1; }
    | whole_spec ';' skin_union         { $$ = node(parser, TERM_SKINNED, @$, $1, $3); }
    ;

spec
    : refined_spec                      { $$ = $1; }
    | path COLONS spec                  { $$ = node(parser, TERM_PATH, @$, $1, $3); }
    ;

refined_spec
    : spec_atom                         { $$ = $1; }
    | refined_spec OPTION               { $$ = node(parser, TERM_OPTIONAL, @$, $1, NULL); }
    | refined_spec WHERE term           { $$ = node(parser, TERM_CONSTRAINED, @$, $1, $3); }
    | refined_spec '@' skin_union       { $$ = node(parser, TERM_SKINNED, @$, $1, $3); }
    ;

/* The same between `<` and `>`, where a condition can have no operator of its own. */
delayed_spec
    : refined_delayed_spec              { $$ = $1; }
    | path COLONS delayed_spec          { $$ = node(parser, TERM_PATH, @$, $1, $3); }
    ;

refined_delayed_spec
    : spec_atom                                 { $$ = $1; }
    | refined_delayed_spec OPTION               { $$ = node(parser, TERM_OPTIONAL, @$, $1, NULL); }
    | refined_delayed_spec WHERE application    { $$ = node(parser, TERM_CONSTRAINED, @$, $1, $3); }
    | refined_delayed_spec '@' skin_union       { $$ = node(parser, TERM_SKINNED, @$, $1, $3); }
    ;

spec_atom
    : FILE_WORD                         { $$ = node(parser, TERM_FILE, @$, NULL, NULL); }
    | LINK                              { $$ = node(parser, TERM_LINK, @$, NULL, NULL); }
    | PADS application                  { $$ = node(parser, TERM_PADS, @$, $2, NULL); }
    | UPPER                             { $$ = named(parser, TERM_UPPER, @$, $1, NULL); }
    | '(' whole_spec ')'                { $$ = $2; }
    | '<' delayed_spec '>'              { $$ = node(parser, TERM_SKINNED, @$, $2, node(parser, TERM_DELAY, @$, NULL, NULL)); }
    | DIRECTORY '{' '}'                 { $$ = node(parser, TERM_DIRECTORY, @$, NULL, NULL); }
    | DIRECTORY '{' entries last_semicolon '}'
                                        { $$ = recast($3, TERM_DIRECTORY, @$); }
    | '[' spec SUCH_THAT LOWER DRAWN_FROM elements condition ']'
                                        { $$ = extend(parser, extend(parser, named(parser, TERM_EACH, @$, $4, $2), @$, $6), @$, $7); }
    ;

path
    : STRING                            { $$ = constant(parser, @$, $1); }
    | selection                         { $$ = $1; }
    | '$' '(' term ')'                  { $$ = $3; }
    ;

selection
    : LOWER                             { $$ = named(parser, TERM_LOWER, @$, $1, NULL); }
    | selection '.' LOWER               { $$ = named(parser, TERM_SELECT, @$, $3, $1); }
    ;

entries
    : entry                             { $$ = node(parser, TERM_GROUP, @$, $1, NULL); }
    | entries ';' entry                 { $$ = extend(parser, $1, @$, $3); }
    ;

entry
    : LOWER IS spec                     { $$ = named(parser, TERM_FIELD, @1, $1, $3); }
    ;

elements
    : term                              { $$ = $1; }
    | '$' '(' term ')'                  { $$ = $3; }
    | MATCHES UPPER atom                { $$ = named(parser, TERM_MATCHES, @2, $2, $3); }
    ;

condition
    : %empty                            { $$ = NULL; }
    | ',' term                          { $$ = $2; }
    ;

skin
    : skin_union                        { $$ = $1; }
    | skin ';' skin_union               { $$ = node(parser, TERM_COMPOSED, @$, $1, $3); }
    ;

skin_union
    : restricted_skin                   { $$ = $1; }
    | skin_union '+' restricted_skin    { $$ = operation(parser, OP_ADD, @$, $1, $3); }
    ;

restricted_skin
    : optional_skin %prec OPEN_ENDED                    { $$ = $1; }
    | restricted_skin '|' skin_type %prec OPEN_ENDED    { $$ = node(parser, TERM_RESTRICTED, @$, $1, $3); }
    ;

optional_skin
    : skin_atom                         { $$ = $1; }
    | optional_skin OPTION              { $$ = node(parser, TERM_OPTIONAL, @$, $1, NULL); }
    ;

skin_atom
    : UNEQUAL                           { $$ = node(parser, TERM_DELAY, @$, NULL, NULL); }
    | UNDELAY                           { $$ = node(parser, TERM_UNDELAY, @$, NULL, NULL); }
    | '~'                               { $$ = node(parser, TERM_INVERT, @$, NULL, NULL); }
    | '_'                               { $$ = node(parser, TERM_WILDCARD, @$, NULL, NULL); }
    | LOWER                             { $$ = named(parser, TERM_LOWER, @$, $1, NULL); }
    | LOWER '(' skin ')'                { $$ = strcmp($1, "map") == 0 ? node(parser, TERM_MAP, @$, $3, NULL)
                                                                      : named(parser, TERM_FIELD, @$, $1, $3); }
    | '(' skin ')'                      { $$ = $2; }
    | '[' skin ']'                      { $$ = node(parser, TERM_LIST, @$, $2, NULL); }
    | '{' skins '}'                     { $$ = recast($2, TERM_ENTRIES, @$); }
    ;

skins
    : skin                              { $$ = node(parser, TERM_GROUP, @$, $1, NULL); }
    | skins ',' skin                    { $$ = extend(parser, $1, @$, $3); }
    ;

skin_type
    : skin_type_atom                    { $$ = $1; }
    | skin_type OPTION                  { $$ = node(parser, TERM_OPTIONAL, @$, $1, NULL); }
    ;

skin_type_atom
    : FILE_WORD                         { $$ = node(parser, TERM_FILE, @$, NULL, NULL); }
    | LINK                              { $$ = node(parser, TERM_LINK, @$, NULL, NULL); }
    | PADS                              { $$ = node(parser, TERM_PADS, @$, NULL, NULL); }
    | DIRECTORY                         { $$ = node(parser, TERM_DIRECTORY, @$, NULL, NULL); }
    | '_'                               { $$ = node(parser, TERM_WILDCARD, @$, NULL, NULL); }
    | '(' skin_type_formula ')'         { $$ = $2; }
    | '[' skin_type_formula ']'         { $$ = node(parser, TERM_LIST, @$, $2, NULL); }
    | '{' skin_types '}'                { $$ = recast($2, TERM_ENTRIES, @$); }
    ;

skin_type_formula
    : skin_type                                 { $$ = $1; }
    | skin_type_formula OR skin_type_formula    { $$ = operation(parser, OP_OR, @$, $1, $3); }
    | skin_type_formula AND skin_type_formula   { $$ = operation(parser, OP_AND, @$, $1, $3); }
    ;

skin_types
    : skin_type_formula                 { $$ = node(parser, TERM_GROUP, @$, $1, NULL); }
    | skin_types ',' skin_type_formula  { $$ = extend(parser, $1, @$, $3); }
    ;

stream_head
    : type_parameters LOWER contracts history input ':' stream_type
                                        { $$ = declare(parser, DECLARE_TRANSFORMER, @2, $2,
                                                       extend(parser, node(parser, TERM_TRANSFORMER, @$, $3, $5), @$, $7));
                                          $$->type_parameters = $1->parts;
                                          $$->parameters = $4->parts; }
    ;

contracts
    : %empty                            { $$ = node(parser, TERM_GROUP, @$, NULL, NULL); }
    | '{' contract_list '}'             { $$ = $2; }
    ;

contract_list
    : LOWER ':' contract                { $$ = node(parser, TERM_GROUP, @$, named(parser, TERM_FIELD, @1, $1, $3), NULL); }
    | contract_list ',' LOWER ':' contract  { $$ = extend(parser, $1, @$, named(parser, TERM_FIELD, @3, $3, $5)); }
    ;

contract
    : past_types stream_type ARROW stream_type  { $$ = extend(parser, node(parser, TERM_CONTRACT, @$, $1, $2), @$, $4); }
    ;

past_types
    : %empty                            { $$ = node(parser, TERM_GROUP, @$, NULL, NULL); }
    | '[' signature_commas ']'          { $$ = $2; }
    ;

history
    : %empty                            { $$ = node(parser, TERM_GROUP, @$, NULL, NULL); }
    | '[' parameter_list ']'            { $$ = $2; }
    ;

inputs
    : parallel_inputs                   { $$ = $1; }
    | parallel_inputs ';' inputs        { $$ = node(parser, TERM_SEQUENCE, @$, $1, $3); }
    ;

parallel_inputs
    : one_input                         { $$ = $1; }
    | one_input ',' parallel_inputs     { $$ = node(parser, TERM_PARALLEL, @$, $1, $3); }
    ;

one_input
    : LOWER ':' stream_type             { $$ = named(parser, TERM_FIELD, @1, $1, $3); }
    | input                             { $$ = $1; }
    ;

input
    : '(' ')'                           { $$ = node(parser, TERM_EPS, @$, NULL, NULL); }
    | '(' inputs ')'                    { $$ = $2; }
    ;

stream_type
    : parallel_type                     { $$ = $1; }
    | parallel_type '+' stream_type     { $$ = node(parser, TERM_SUM, @$, $1, $3); }
    ;

parallel_type
    : sequence_type                     { $$ = $1; }
    | sequence_type OR parallel_type    { $$ = node(parser, TERM_PARALLEL, @$, $1, $3); }
    ;

sequence_type
    : starred_type                      { $$ = $1; }
    | starred_type '.' sequence_type    { $$ = node(parser, TERM_SEQUENCE, @$, $1, $3); }
    ;

/* A `*` before a type makes a tuple, as in any signature. */
starred_type
    : applied_type                      { $$ = alone($1); }
    | starred_type '*'                  { $$ = node(parser, TERM_STAR, @$, $1, NULL); }
    | starred_type '*' applied_type     { $$ = operation(parser, OP_MULTIPLY, @$, $1, alone($3)); }
    ;

applied_type
    : stream_type_atom                  { $$ = node(parser, TERM_APPLY, @$, $1, NULL); }
    | applied_type stream_type_atom     { $$ = extend(parser, $1, @$, $2); }
    ;

stream_type_atom
    : name                              { $$ = $1; }
    | '(' stream_types ')'              { $$ = recast($2, TERM_GROUP, @$); }
    ;

stream_types
    : stream_type                       { $$ = node(parser, TERM_GROUP, @$, $1, NULL); }
    | stream_types ',' stream_type      { $$ = extend(parser, $1, @$, $3); }
    ;

flow
    : simple_flow                       { $$ = $1; }
    | simple_flow COLONS flow           { $$ = node(parser, TERM_CONS, @$, $1, $3); }
    | LET binder '=' flow IN flow       { $$ = extend(parser, node(parser, TERM_LET, @$, $2, $4), @$, $6); }
    | IF term THEN flow ELSE flow       { $$ = extend(parser, node(parser, TERM_IF, @$, $2, $4), @$, $6); }
    | CASE flow OF first_bar flow_arm '|' flow_arm
                                        { $$ = extend(parser, node(parser, TERM_CASE, @$, $2, $5), @$, $7); }
    ;

simple_flow
    : flow_atom                         { $$ = $1; }
    | EMIT term %prec OPEN_ENDED        { $$ = node(parser, TERM_EMIT, @$, $2, NULL); }
    | INL simple_flow                   { $$ = node(parser, TERM_INL, @$, $2, NULL); }
    | INR simple_flow                   { $$ = node(parser, TERM_INR, @$, $2, NULL); }
    ;

flow_atom
    : reference                         { $$ = $1; }
    | callee '(' ')'                    { $$ = extend(parser, $1, @$, node(parser, TERM_EPS, @$, NULL, NULL)); }
    | callee '(' flows ')'              { $$ = extend(parser, $1, @$, $3); }
    | SINK                              { $$ = node(parser, TERM_EPS, @$, NULL, NULL); }
    | NIL                               { $$ = node(parser, TERM_NIL, @$, NULL, NULL); }
    | '(' flows ')'                     { $$ = node(parser, TERM_GROUP, @$, $2, NULL); }
    | '(' flow ':' stream_type ')'      { $$ = node(parser, TERM_ANNOTATED, @$, $2, $4); }
    | WAIT awaited THEN flow END        { $$ = node(parser, TERM_WAIT, @$, $2, $4); }
    ;

flows
    : parallel_flows                    { $$ = $1; }
    | parallel_flows ';' flows          { $$ = node(parser, TERM_SEQUENCE, @$, $1, $3); }
    ;

parallel_flows
    : flow                              { $$ = $1; }
    | flow ',' parallel_flows           { $$ = node(parser, TERM_PARALLEL, @$, $1, $3); }
    ;

flow_arm
    : tag ARROW flow                    { $$ = node(parser, TERM_ARM, @$, $1, $3); }
    ;

tag
    : NIL                               { $$ = node(parser, TERM_NIL, @$, NULL, NULL); }
    | binder COLONS binder              { $$ = node(parser, TERM_CONS, @$, $1, $3); }
    | INL binder                        { $$ = node(parser, TERM_INL, @$, $2, NULL); }
    | INR binder                        { $$ = node(parser, TERM_INR, @$, $2, NULL); }
    ;

binder
    : LOWER                             { $$ = named(parser, TERM_LOWER, @$, $1, NULL); }
    | '_'                               { $$ = node(parser, TERM_WILDCARD, @$, NULL, NULL); }
    | '(' ')'                           { $$ = node(parser, TERM_WILDCARD, @$, NULL, NULL); }
    | '(' binders ')'                   { $$ = $2; }
    ;

binders
    : parallel_binders                  { $$ = $1; }
    | parallel_binders ';' binders      { $$ = node(parser, TERM_SEQUENCE, @$, $1, $3); }
    ;

parallel_binders
    : binder                            { $$ = $1; }
    | binder ',' parallel_binders       { $$ = node(parser, TERM_PARALLEL, @$, $1, $3); }
    ;

awaited
    : LOWER                             { $$ = node(parser, TERM_GROUP, @$, named(parser, TERM_LOWER, @1, $1, NULL), NULL); }
    | awaited ',' LOWER                 { $$ = extend(parser, $1, @$, named(parser, TERM_LOWER, @3, $3, NULL)); }
    ;

/* A name that is given nothing stands alone, since it may be a stream's. */
reference
    : callee                            { $$ = term_part($1, CALL_TRANSFORMERS)->parts.count +
                                               term_part($1, CALL_HISTORY)->parts.count ? $1 : term_part($1, CALL_NAME); }
    ;

callee
    : LOWER given_transformers given_history
                                        { $$ = node(parser, TERM_CALL, @$, named(parser, TERM_LOWER, @1, $1, NULL), $2);
                                          extend(parser, $$, @$, $3); }
    ;

given_transformers
    : %empty                            { $$ = node(parser, TERM_GROUP, @$, NULL, NULL); }
    | '{' references '}'                { $$ = $2; }
    ;

references
    : reference                         { $$ = node(parser, TERM_GROUP, @$, $1, NULL); }
    | references ',' reference          { $$ = extend(parser, $1, @$, $3); }
    ;

given_history
    : %empty                            { $$ = node(parser, TERM_GROUP, @$, NULL, NULL); }
    | '[' commas ']'                    { $$ = $2; }
    ;

%%

static Term *alone(Term *application) { return application->parts.count == 1 ? term_part(application, 0) : application; }

static Term *node(Parser *parser, TermKind kind, Span span, Term *first, Term *second) {
    return term_add(parser->pool, term_add(parser->pool, term_new(parser->pool, kind, span), first), second);
}

static Term *named(Parser *parser, TermKind kind, Span span, const char *name, Term *part) {
    Term *term = node(parser, kind, span, part, NULL);
    term->name = name;
    return term;
}

static Term *constant(Parser *parser, Span span, Constant value) {
    Term *term = term_new(parser->pool, TERM_CONSTANT, span);
    term->constant = value;
    return term;
}

static Term *operation(Parser *parser, Operator op, Span span, Term *left, Term *right) {
    Term *term = node(parser, TERM_OPERATOR, span, left, right);
    term->op = op;
    return term;
}

static Term *extend(Parser *parser, Term *term, Span span, Term *part) {
    term->span = span;
    return term_add(parser->pool, term, part);
}

static Term *recast(Term *parts, TermKind kind, Span span) {
    parts->kind = kind;
    parts->span = span;
    return parts;
}

static Term *function(Parser *parser, Span span, const Term *parameters, Term *body) {
    for (size_t i = parameters->parts.count; i-- > 0;)
        body = node(parser, TERM_FUN, span, term_part(parameters, i), body);
    return body;
}

static Term *annotated(Parser *parser, Term *term, Term *signature) {
    return node(parser, TERM_ANNOTATED, term->span, term, signature);
}

static Term *matching(Parser *parser, TermKind kind, Span span, Term *subject, const Term *arms) {
    Term *term = node(parser, kind, span, subject, NULL);
    EACH (arm, arms->parts)
        term_add(parser->pool, term, *arm);
    return term;
}

static Declaration *declare(Parser *parser, DeclarationKind kind, Span span, const char *name, Term *body) {
    Declaration *declaration = NEW(parser->pool, Declaration);
    *declaration = (Declaration){.kind = kind, .name = name, .span = span, .body = body};
    PUSH(parser->pool, parser->module->declarations, declaration);
    return declaration;
}

/* Bison calls this only when its stack is full. */
static void grammar_error(const Span *span, Parser *parser, const char *message) {
    (void)message;
    report(parser->diagnostics, *span, "this is nested too deeply");
}

static const char *token_name(Pool *pool, yysymbol_kind_t token) {
    const char *name = token == YYSYMBOL_YYEOF ? "the end of the file" : yysymbol_name(token);
    return name[0] == '\'' ? pool_format(pool, "`%c`", name[1]) : name;
}

static bool is_expected(const yysymbol_kind_t *tokens, int count, yysymbol_kind_t token) {
    for (int i = 0; i < count; i++)
        if (tokens[i] == token)
            return true;
    return false;
}

/* Where a term could go on, only the tokens that would end it are worth naming. */
static const char *expectation(Pool *pool, const yysymbol_kind_t *tokens, int count) {
    enum { FEW = 4 };
    if (is_expected(tokens, count, YYSYMBOL_FUN))
        return "a type or an expression";
    if (is_expected(tokens, count, YYSYMBOL_SINK))
        return "a stream";
    if (is_expected(tokens, count, YYSYMBOL_NIL))
        return "a case such as `nil`, `x :: xs` or `inl x`";
    if (is_expected(tokens, count, YYSYMBOL_UNDELAY))
        return "a skin";
    if (is_expected(tokens, count, YYSYMBOL_LINK))
        return is_expected(tokens, count, YYSYMBOL_STRING) ? "a spec" : "the type of a spec, such as `file`";
    if (is_expected(tokens, count, YYSYMBOL_PTYPE))
        return is_expected(tokens, count, YYSYMBOL_COLONS) ? "the end of the transformer" : "a declaration";
    bool follows_flow = is_expected(tokens, count, YYSYMBOL_COLONS) && count > 2;
    if (follows_flow && is_expected(tokens, count, YYSYMBOL_END))
        return "`end`";
    const char *names = NULL;
    for (int i = 0; i < count; i++) {
        const char *name = token_name(pool, tokens[i]);
        bool ends_term = strstr("`)` `]` `}` `;` `,` `then` `else` `in` `with` `| name <-`", name) != NULL ||
                         (follows_flow && strstr("`|` `of`", name) != NULL);
        if ((count <= FEW && !follows_flow) || ends_term)
            names = names ? pool_format(pool, "%s or %s", names, name) : name;
    }
    if (names && strcmp(names, "`with` or `}` or `;`") == 0)
        return "`}` or `;`"; /* few records are an update of another */
    return names ? names : is_expected(tokens, count, YYSYMBOL_ARROW) ? "`->`" : "a pattern or `=`";
}

static int yyreport_syntax_error(const yypcontext_t *context, Parser *parser) {
    yysymbol_kind_t tokens[YYNTOKENS];
    int count = yypcontext_expected_tokens(context, tokens, YYNTOKENS);
    yysymbol_kind_t found = yypcontext_token(context);
    Span span = *yypcontext_location(context);
    bool is_keyword = found >= YYSYMBOL_PTYPE && found <= YYSYMBOL_OR;
    const char *after = span.file->text.data + span.end;
    const char *expected = expectation(parser->pool, tokens, count);
    const char *text = span_text(parser->pool, span);
    if (is_keyword && after[strspn(after, " \t")] == ':')
        report(parser->diagnostics, span, "`%s` is a reserved word", text);
    else if (found == YYSYMBOL_YYEOF)
        report(parser->diagnostics, span, "expected %s, found the end of the file", expected);
    else
        report(parser->diagnostics, span, "expected %s, found `%s`%s", expected, text,
               syntax_advice(parser->pool, expected, text));
    return 0;
}
