/* All that a program needs beside a generated header, which includes this. Tools include pads/tool.h too. */
#ifndef PADS_PADS_H
#define PADS_PADS_H

#include <pads/encoding.h>
#include <pads/file.h>
#include <pads/parse.h>
#include <pads/path.h>
#include <pads/print.h>
#include <pads/reader.h>
#include <pads/text.h>
#include <pads/walk.h>
#include <pads/writer.h>

#endif
