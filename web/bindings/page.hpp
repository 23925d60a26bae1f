#pragma once

#include "web/view/app.hpp"

namespace leeway {

/// The page's application, once it has started. Any web/bindings/page*.cpp may bind further
/// functions that use it; scripts find them on `page.native`.
App& pageApp();

} // namespace leeway
