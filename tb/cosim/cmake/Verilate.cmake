# Run at build time: Verilates, then gathers the result into one file, which compiles in a fraction
# of the time that the pieces take.
#     cmake -DDIRECTORY=... -DCLASS=... -DCOMMAND=verilator;... -P Verilate.cmake
file(REMOVE_RECURSE ${DIRECTORY})
file(MAKE_DIRECTORY ${DIRECTORY})
execute_process(COMMAND ${COMMAND} --prefix ${CLASS} --Mdir ${DIRECTORY} COMMAND_ERROR_IS_FATAL ANY)

file(GLOB pieces RELATIVE ${DIRECTORY} ${DIRECTORY}/*.cpp)
list(TRANSFORM pieces REPLACE "(.+)" "#include \"\\1\"\n")
file(WRITE ${DIRECTORY}/${CLASS}_whole.cpp ${pieces})
