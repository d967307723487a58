ht1621_add_suite(promises promises.c DEPENDS ht1621sim ht1621_shared)

# A sanitized library cannot be linked into a user's plain program.
find_program(AVR_GCC avr-gcc)
find_program(DPKG_DEB dpkg-deb)
if(NOT AVR_GCC OR NOT DPKG_DEB OR NOT CMAKE_CXX_COMPILER)
    ht1621_without("the tests of installing" "g++, gcc-avr, avr-libc, dpkg-dev, file and git")
elseif(NOT HT1621_SANITIZE)
    ht1621_add_suite(package package.c DEPENDS ht1621sim ht1621_shared)
endif()
