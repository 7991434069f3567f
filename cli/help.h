/* What --help and --list-presets print. */
#pragma once

void print_help(void);
void print_presets(void);
void print_devices(void);
