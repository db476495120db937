stddir = $(pkgdatadir)/std
dist_std_DATA = \
  padsc/std/csv.pads \
  padsc/std/missing.pads \
  padsc/std/net.pads \
  padsc/std/stream.pads \
  padsc/std/text.pads
