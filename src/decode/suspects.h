/* Naming the wrong pools, for designs that withstand some. */
#ifndef PS_DECODE_SUSPECTS_H
#define PS_DECODE_SUSPECTS_H

#include "decode/decoding.h"

/* Marks the pools whose being wrong explains the results most cheaply, ties included. Results that
 * some set of samples explains exactly have none. With one wrong pool, it is always among them,
 * unless the results are such. */
poolsift_status ps_decoding_mark_suspects(poolsift_decoding *decoding, poolsift_error *error);

#endif
