autocmd BufNewFile,BufRead *.pads setfiletype pads
