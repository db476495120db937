# bash-completion finds a script by its command's name.
completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = tools/completion/padsc.bash
