/* CRC-32 as zlib computes it, sixteen bytes at a time. */
#ifndef LOOM_CHECKSUM_H
#define LOOM_CHECKSUM_H

#include <stddef.h>
#include <stdint.h>

/* Entry [k][b] is the remainder of byte b followed by k zero bytes. */
static uint32_t loom_remainders[16][256];

__attribute__((constructor)) static void loom_fill_remainders(void) {
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t rest = byte;
        for (int k = 0; k < 16; k++) {
            for (int bit = 0; bit < 8; bit++) rest = rest >> 1 ^ (rest & 1 ? 0xEDB88320u : 0);
            loom_remainders[k][byte] = rest;
        }
    }
}

static uint32_t loom_crc32(const unsigned char *bytes, size_t size) {
    uint32_t rest = ~(uint32_t)0;
    for (; size >= 16; size -= 16, bytes += 16) {
        uint32_t next = 0;
        for (int k = 4; k < 16; k++) next ^= loom_remainders[15 - k][bytes[k]];
        for (int k = 0; k < 4; k++)
            next ^= loom_remainders[15 - k][(bytes[k] ^ rest >> 8 * k) & 255];
        rest = next;
    }
    for (; size; size--, bytes++) rest = rest >> 8 ^ loom_remainders[0][(*bytes ^ rest) & 255];
    return ~rest;
}

#endif
