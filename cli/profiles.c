#include "writers.h"

#include <lcms2.h>

static cmsHPROFILE linear_srgb(void) {
  const cmsCIExyY white = {0.3127, 0.3290, 1};
  const cmsCIExyYTRIPLE primaries = {{0.64, 0.33, 1}, {0.30, 0.60, 1}, {0.15, 0.06, 1}};
  cmsToneCurve *line = cmsBuildGamma(NULL, 1);
  cmsHPROFILE profile =
      cmsCreateRGBProfile(&white, &primaries, (cmsToneCurve *[]){line, line, line});
  cmsFreeToneCurve(line);
  cmsMLU *name = cmsMLUalloc(NULL, 1);
  cmsMLUsetASCII(name, "en", "US", "Linear sRGB");
  cmsWriteTag(profile, cmsSigProfileDescriptionTag, name);
  cmsMLUfree(name);
  return profile;
}

guint8 *srgb_profile(gboolean linear, guint32 *size) {
  cmsHPROFILE profile = linear ? linear_srgb() : cmsCreate_sRGBProfile();
  cmsSaveProfileToMem(profile, NULL, size);
  guint8 *bytes = g_malloc(*size);
  cmsSaveProfileToMem(profile, bytes, size);
  cmsCloseProfile(profile);
  return bytes;
}
