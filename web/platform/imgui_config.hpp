#pragma once

// With 16-bit indices, drawing breaks near 16,000 boxes.
#define ImDrawIdx unsigned int

#define IMGUI_DEFINE_MATH_OPERATORS
#define IMGUI_DISABLE_DEMO_WINDOWS
#define IMGUI_DISABLE_FILE_FUNCTIONS
#define IMGUI_DISABLE_METRICS_WINDOW
#define IMGUI_IMPL_OPENGL_ES3
#define IMGUI_USE_WCHAR32
