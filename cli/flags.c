#include "options.h"

#include "base/error.h"

const Flag cli_flags[] = {
    {"output", "FILE",
     N_("Writes the picture as .png, .jpg, .tif or .exr. A film becomes an .mp4, .webm or .gif "
        "video, or pictures with the frame’s number in their names, as frame-%04d.png.")},
    {"depth", "8|16|32",
     N_("Bits per colour component: 8 or 16 in a PNG file, any of these in a TIFF file, and 16 or "
        "32 in an OpenEXR file. By default it is 16.")},
    {"density", "FILE", N_("Writes the unsmoothed density as a NumPy .npy file.")},
    {"merge", NULL,
     N_("Adds up the checkpoints that follow, without sampling. One alone is graded anew.")},
    {"list-presets", NULL, N_("Lists the built-in presets.")},
    {"list-devices", NULL, N_("Lists the values of --device that this machine has.")},
    {"benchmark", NULL, N_("Times each device and checks its counts, in under a minute.")},
    {"print-settings", NULL, N_("Prints all settings as a preset file, without rendering.")},
    {"quiet", NULL, N_("Prints only warnings and errors.")},
    {"version", NULL, N_("Prints the version.")},
    {"help", NULL, N_("Prints this help.")},
    {0}};
