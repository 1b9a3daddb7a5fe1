dist_zshcompletion_DATA = completions/_lcdctl
fishcompletiondir = $(datadir)/fish/vendor_completions.d
dist_fishcompletion_DATA = completions/lcdctl.fish

# bash finds a completion by the command's name.
bashcompletiondir = $(datadir)/bash-completion/completions
install-data-local:
	$(MKDIR_P) "$(DESTDIR)$(bashcompletiondir)"
	$(INSTALL_DATA) $(srcdir)/completions/lcdctl.bash "$(DESTDIR)$(bashcompletiondir)/lcdctl"
uninstall-local:
	rm -f "$(DESTDIR)$(bashcompletiondir)/lcdctl"

EXTRA_DIST += %D%/lcdctl.bash
