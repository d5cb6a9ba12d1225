/* The whole of libpoolsift. See poolsift(3). */
#ifndef POOLSIFT_POOLSIFT_H
#define POOLSIFT_POOLSIFT_H

#include <poolsift/bounds.h>
#include <poolsift/decode.h>
#include <poolsift/design.h>
#include <poolsift/error.h>
#include <poolsift/plan.h>
#include <poolsift/verify.h>
#include <poolsift/version.h>

#endif
