//go:build !purego

#include "textflag.h"

// Column j of the tile is in the registers Y(2j) and Y(2j+1). A column of a panel takes 64 bytes.

// SUBTRACT takes a column, times one entry, from another.
#define SUBTRACT(entry, fromLow, fromHigh, low, high) \
	VBROADCASTSD entry, Y10          \
	VFNMADD231PD Y10, fromLow, low   \
	VFNMADD231PD Y10, fromHigh, high

// FLUSH clears the entries whose magnitude is not above Y15. Y14 has all bits but the sign.
#define FLUSH(half) \
	VANDPD Y14, half, Y11          \
	VCMPPD $0x1e, Y15, Y11, Y11    \
	VANDPD Y11, half, half

// FINISH multiplies a column by the reciprocal on the diagonal, and stores it.
#define FINISH(reciprocal, low, high, offset) \
	VBROADCASTSD reciprocal, Y10 \
	VMULPD Y10, low, low         \
	VMULPD Y10, high, high       \
	FLUSH(low)                   \
	FLUSH(high)                  \
	VMOVUPD low, offset(DI)      \
	VMOVUPD high, offset+32(DI)

DATA negligible<>(SB)/8, $1e-100
GLOBL negligible<>(SB), RODATA|NOPTR, $8

// func solveTileAVX2(tile, left, above, triangle []float64)
TEXT ·solveTileAVX2(SB), NOSPLIT, $0-96
	MOVQ tile_base+0(FP), DI
	MOVQ left_base+24(FP), SI
	MOVQ left_len+32(FP), CX
	MOVQ above_base+48(FP), AX
	MOVQ triangle_base+72(FP), BX

	VMOVUPD (DI), Y0
	VMOVUPD 32(DI), Y1
	VMOVUPD 64(DI), Y2
	VMOVUPD 96(DI), Y3
	VMOVUPD 128(DI), Y4
	VMOVUPD 160(DI), Y5
	VMOVUPD 192(DI), Y6
	VMOVUPD 224(DI), Y7
	TESTQ CX, CX
	JZ    triangle

column:
	VMOVUPD (SI), Y8
	VMOVUPD 32(SI), Y9
	SUBTRACT((AX), Y8, Y9, Y0, Y1)
	SUBTRACT(8(AX), Y8, Y9, Y2, Y3)
	SUBTRACT(16(AX), Y8, Y9, Y4, Y5)
	SUBTRACT(24(AX), Y8, Y9, Y6, Y7)
	ADDQ $64, SI
	ADDQ $64, AX
	SUBQ $8, CX
	JNZ  column

triangle:
	VPCMPEQQ     Y14, Y14, Y14
	VPSRLQ       $1, Y14, Y14
	VBROADCASTSD negligible<>(SB), Y15

	FINISH((BX), Y0, Y1, 0)
	SUBTRACT(8(BX), Y0, Y1, Y2, Y3)
	SUBTRACT(16(BX), Y0, Y1, Y4, Y5)
	SUBTRACT(24(BX), Y0, Y1, Y6, Y7)

	FINISH(72(BX), Y2, Y3, 64)
	SUBTRACT(80(BX), Y2, Y3, Y4, Y5)
	SUBTRACT(88(BX), Y2, Y3, Y6, Y7)

	FINISH(144(BX), Y4, Y5, 128)
	SUBTRACT(152(BX), Y4, Y5, Y6, Y7)

	FINISH(216(BX), Y6, Y7, 192)
	VZEROUPPER
	RET
