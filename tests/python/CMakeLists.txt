find_package(Python REQUIRED COMPONENTS Interpreter)
set(environment PYTHONPATH=${PROJECT_BINARY_DIR}/python CUBIST_PREBUILT=${PROJECT_BINARY_DIR}
                PYTHONDONTWRITEBYTECODE=1)
file(GLOB files CONFIGURE_DEPENDS test_*.py)
if(CMAKE_CXX_FLAGS MATCHES "sanitize=(address|thread)")
    # Python is not built with the sanitizer, whose runtime must yet come first. It also leaks.
    string(SUBSTRING ${CMAKE_MATCH_1} 0 1 initial)
    execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=lib${initial}san.so
                    OUTPUT_VARIABLE runtime OUTPUT_STRIP_TRAILING_WHITESPACE)
    list(APPEND environment "LD_PRELOAD=${runtime} libstdc++.so.6" ASAN_OPTIONS=detect_leaks=0)
    list(FILTER files EXCLUDE REGEX "test_package")
endif()
foreach(file IN LISTS files)
    get_filename_component(name ${file} NAME_WE)
    add_test(NAME "Python: ${name}"
             COMMAND ${Python_EXECUTABLE} -m pytest -q -p no:cacheprovider ${file})
    set_tests_properties("Python: ${name}" PROPERTIES ENVIRONMENT "${environment}")
endforeach()
