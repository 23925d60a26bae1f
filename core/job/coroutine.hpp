#pragma once

// Emscripten 3.1.6 ships a standard library that still keeps coroutines under `experimental`.
#if __has_include(<coroutine>)
#include <coroutine>
namespace leeway {
namespace coro = std;
}
#else
#include <experimental/coroutine>
namespace leeway {
namespace coro = std::experimental;
}
#endif
