# Names the tests that were skipped, from the suites' TAP files in the folder RESULTS. With CLEAR it
# empties that folder instead, so that an earlier run's results are not told again.
if(CLEAR)
    file(REMOVE_RECURSE ${RESULTS})
    file(MAKE_DIRECTORY ${RESULTS})
endif()

file(GLOB files ${RESULTS}/*.tap)
foreach(file IN LISTS files)
    get_filename_component(suite ${file} NAME_WLE)
    file(STRINGS ${file} lines REGEX "^ok .* # SKIP " ENCODING UTF-8)
    foreach(line IN LISTS lines)
        string(REGEX REPLACE "^ok - ([^ ]+) .*# SKIP " "\\1: " name_and_reason "${line}")
        message("Skipped in ${suite}: ${name_and_reason}")
    endforeach()
endforeach()
