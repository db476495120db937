" Vim syntax for PADS descriptions.
if exists('b:current_syntax')
  finish
endif

syntax keyword padsDeclaration ptype pdatatype import extern
syntax keyword padsKeyword let in of omit match with fun if then else
syntax keyword padsOperator not or mod land lor lxor lsl lsr
syntax keyword padsBoolean true false

syntax match padsName /\<\u\w*/
syntax match padsBuiltin /\v<P(u?int(8|16|32|64)|int|hex|float(32|64)|decimal|timestamp|string)(_FW)?>/
syntax match padsBuiltin /\v<Pb(u?int(8|16|32|64)|float(32|64))(_le|_E)?>/
syntax keyword padsBuiltin Pchar Pstring_SE Pstring_ME Pline Ptext Ptext_ME Pquoted Pcell Pdate Pdatetime
syntax keyword padsBuiltin Pip Phost Pzip Pphone Pbits Pvarint Pbip4 Pbip6 Pbytes Prest
syntax keyword padsBuiltin Pebcdic Pascii Pzoned Ppacked Pbinary Pedited Pibm32 Pibm64
syntax keyword padsBuiltin Popt Plist Parray Puntil Psized Pin_cell Pmap Ptry Pscan Poverlay Punit Pvalue Pfail Pre
syntax keyword padsBuiltin peof peol pnosep pnoterm Pbad

syntax match padsNumber /\v<(0[xX]\x[0-9A-Fa-f_]*|0[oO][0-7_]+|0[bB][01_]+|\d[0-9_]*(\.\d*)?([eE][+-]?\d+)?)/
syntax match padsEscape /\v\\(x\x\x|.)/ contained
syntax region padsString start=/"/ skip=/\\./ end=/"/ oneline contains=padsEscape
syntax region padsCharacter start=/'/ skip=/\\./ end=/'/ oneline contains=padsEscape

" These words are reserved only within a spec or a skin.
syntax region padsSpec matchgroup=padsDeclaration start=/\v<p(forest|skin)>/
      \ end=/\v^\ze(p(type|datatype|forest|skin|stream)|let|import|extern)>/ contains=TOP,padsDeclaration keepend
syntax match padsSpecWord /\v\.@1<!<(file|link|pads|directory|is|option|where|matches)>/ contained containedin=padsSpec

" And these only within a transformer.
syntax region padsStream matchgroup=padsDeclaration start=/\v<pstream>/
      \ end=/\v^\ze(p(type|datatype|forest|skin|stream)|let|import|extern)>/ contains=TOP,padsDeclaration keepend
syntax match padsStreamWord /\v\.@1<!<(case|wait|end|emit|sink|nil|inl|inr|eps)>/ contained containedin=padsStream

syntax keyword padsTodo TODO FIXME contained
syntax region padsComment start=/(\*/ end=/\*)/ contains=padsTodo,@Spell
syntax match padsComment +//.*+ contains=padsTodo,@Spell
syntax sync fromstart

highlight default link padsDeclaration Statement
highlight default link padsKeyword Keyword
highlight default link padsSpecWord Keyword
highlight default link padsStreamWord Keyword
highlight default link padsOperator Operator
highlight default link padsBoolean Boolean
highlight default link padsName Identifier
highlight default link padsBuiltin Type
highlight default link padsNumber Number
highlight default link padsEscape SpecialChar
highlight default link padsString String
highlight default link padsCharacter Character
highlight default link padsTodo Todo
highlight default link padsComment Comment

let b:current_syntax = 'pads'
