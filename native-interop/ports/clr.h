// Everything that this project uses from nanoCLR. The tests put their own declarations in its place by defining the
// guard.
#ifndef HUB75_NANOCLR_CLR_H
#define HUB75_NANOCLR_CLR_H

#include <nanoCLR_Interop.h>
#include <nanoCLR_Runtime.h>
#include <nanoHAL.h>
#include <nanoPAL_BlockStorage.h>

#endif
