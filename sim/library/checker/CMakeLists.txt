target_sources(ht1621_objects PRIVATE
    catalogue.c checker.c garbling.c glitches.c ledger.c leftovers.c protocol.c states.c timing.c unknown.c)

# One translation unit with the board, so that the checks of each edge inline into it.
set_target_properties(ht1621_objects PROPERTIES UNITY_BUILD ${HT1621_UNITY} UNITY_BUILD_MODE GROUP)
set_source_files_properties(../board/board.c checker.c glitches.c protocol.c states.c timing.c
    TARGET_DIRECTORY ht1621_objects PROPERTIES UNITY_GROUP edges)
