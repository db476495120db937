vimdir = $(datadir)/vim/vimfiles
vimdetectdir = $(vimdir)/ftdetect
vimsyntaxdir = $(vimdir)/syntax
dist_vimdetect_DATA = padsc/vim/ftdetect/pads.vim
dist_vimsyntax_DATA = padsc/vim/syntax/pads.vim
