add_library(ht1621_core OBJECT
    chip.c clock.c command.c config.c lcd.c parts.c ram.c serial.c settle.c timer.c tone.c)
ht1621_library_objects(ht1621_core)
target_compile_options(ht1621_core PRIVATE $<$<C_COMPILER_ID:GNU,Clang,AppleClang>:-ffreestanding>)
# One translation unit, so that the blocks inline into each other.
set_target_properties(ht1621_core PROPERTIES UNITY_BUILD ${HT1621_UNITY} UNITY_BUILD_BATCH_SIZE 0)
