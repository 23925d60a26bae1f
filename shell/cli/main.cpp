#include <iostream>

#include <unistd.h>

#include "shell/cli/command.hpp"

int main(int count, char** arguments) {
  return leeway::runCommand({arguments + 1, arguments + count},
                            {std::cin, std::cout, std::cerr, isatty(STDERR_FILENO) == 1});
}
