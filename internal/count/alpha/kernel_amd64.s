//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// A series is worked out from its end, in blocks of four vectors of eight coefficients. Vector 0 is the highest.
// Sources and terms come by rising shift, so the first of them reach all four vectors, the next three, and so on. Only
// the lowest vector that one reaches needs a mask.

#define LEVEL     DI
#define JOB       SI
#define JOBS_LEFT R8
#define END       R9  // one past the last coefficient of the block
#define REACH     R10 // the same for the lowest vector that the loop in hand serves
#define MASKS     R11
#define CONSTANTS R12
#define BASE      R13 // where coefficient END would be, for a series that starts the memory in hand
#define ITEM      R14 // the source or term in hand
#define SHIFT     AX
#define TABLES    R15

#define CONSTANT  Z8 // Z0 to Z7 are the sums of the low and of the high 52 bits of the products, for each vector
#define UNPACK    Z9
#define PACK      Z10
#define P         Z11
#define P_INVERSE Z12
#define WHOLE     K2
#define PART      K1

#define VECTOR_BYTES (const_lanes*const_residueBytes)

// ADD adds CONSTANT times vector i of the series at BASE+BX.
#define ADD(i, mask, low, high) \
	VPERMB.Z    (-VECTOR_BYTES*(i+1))(BASE)(BX*1), UNPACK, mask, Z13; \
	VPMADD52LUQ Z13, CONSTANT, low;                                   \
	VPMADD52HUQ Z13, CONSTANT, high

#define ADD_1 ADD(0, PART, Z0, Z1)
#define ADD_2 ADD(0, WHOLE, Z0, Z1); ADD(1, PART, Z2, Z3)
#define ADD_3 ADD(0, WHOLE, Z0, Z1); ADD(1, WHOLE, Z2, Z3); ADD(2, PART, Z4, Z5)
#define ADD_4 ADD(0, WHOLE, Z0, Z1); ADD(1, WHOLE, Z2, Z3); ADD(2, WHOLE, Z4, Z5); ADD(3, PART, Z6, Z7)

// AIM prepares a loop whose lowest vector is i: MASKS[SHIFT] then selects the lanes of it that a series reaches.
#define AIM(i) \
	LEAQ (-const_lanes*i)(END), REACH; \
	MOVQ REACH, MASKS;                 \
	NEGQ MASKS;                        \
	LEAQ (vectorTables_loadMasks+8*(const_maxN+const_lanes))(TABLES)(MASKS*8), MASKS

// SOURCES adds the sources that reach vector i. CX counts those that are left.
#define SOURCES(i, add, loop, done) \
	AIM(i);                                       \
loop:                                             \
	CMPQ         SHIFT, REACH;                    \
	JGE          done;                            \
	DECL         CX;                              \
	JS           terms;                           \
	IMUL3Q       $-const_residueBytes, SHIFT, BX; \
	ADDQ         (ITEM), BX;                      \
	KMOVQ        (MASKS)(SHIFT*8), PART;          \
	VPBROADCASTQ (CONSTANTS), CONSTANT;           \
	add;                                          \
	ADDQ         $8, ITEM;                        \
	ADDQ         $8, CONSTANTS;                   \
	ADDQ         level_stride(LEVEL), SHIFT;      \
	JMP          loop;                            \
done:

// TERMS adds the terms that reach vector i.
#define TERMS(i, add, loop, next) \
	AIM(i);                                   \
	JMP          next;                        \
loop:                                         \
	MOVLQSX      term_from(ITEM), BX;         \
	MOVL         term_fraction(ITEM), DX;     \
	KMOVQ        (MASKS)(SHIFT*8), PART;      \
	VPBROADCASTQ (CONSTANTS)(DX*8), CONSTANT; \
	add;                                      \
	ADDQ         $term__size, ITEM;           \
next:                                         \
	MOVL         term_shift(ITEM), SHIFT;     \
	CMPQ         SHIFT, REACH;                \
	JLT          loop

// DIVIDE makes sum congruent to sum / 2^52 modulo P, and greater than -P (Montgomery's reduction).
#define DIVIDE(sum) \
	VPXORQ      Z13, Z13, Z13;       \
	VPXORQ      Z14, Z14, Z14;       \
	VPMADD52LUQ sum, P_INVERSE, Z13; \
	VPMADD52HUQ Z13, P, Z14;         \
	VPSRLQ      $52, sum, sum;       \
	VPSUBQ      Z14, sum, sum

// STORE reduces and stores the next vector from the end, and leaves the job if that was its last.
#define STORE(low, high) \
	DIVIDE(low);                                          \
	VPADDQ   high, low, low;                              \
	DIVIDE(low);                                          \
	VPADDQ   P, low, Z13;                                 \
	VPMINUQ  Z13, low, low;                               \
	VPERMB   low, PACK, low;                              \
	KMOVQ    vectorTables_storeMasks(TABLES)(END*8), PART; \
	SUBQ     $VECTOR_BYTES, BASE;                         \
	VMOVDQU8 low, PART, (BASE);                           \
	SUBQ     $const_lanes, END;                           \
	JLE      nextJob

#define LOOK_AHEAD 8
#define PREFETCH(source) MOVQ source, BX; PREFETCHT0 (BASE)(BX*1); PREFETCHT0 64(BASE)(BX*1); PREFETCHT0 128(BASE)(BX*1)

// CLEAR starts the high sum at P, which keeps the total positive between the two divisions.
#define CLEAR(low, high) VPXORQ low, low, low; VMOVDQA64 P, high

// func runIFMA(l *level, t *vectorTables)
TEXT ·runIFMA(SB), NOSPLIT, $0-16
	MOVQ         l+0(FP), LEVEL
	MOVQ         t+8(FP), TABLES
	VMOVDQU64    vectorTables_unpack(TABLES), UNPACK
	VMOVDQU64    vectorTables_pack(TABLES), PACK
	KMOVQ        vectorTables_loadMasks(TABLES), WHOLE
	VPBROADCASTQ level_p(LEVEL), P
	VPBROADCASTQ level_pInverse(LEVEL), P_INVERSE
	MOVQ         level_jobs(LEVEL), JOB
	MOVQ         level_jobs+8(LEVEL), JOBS_LEFT
	TESTQ        JOBS_LEFT, JOBS_LEFT
	JZ           finish

job:
	// The old state is far larger than the caches, so fetch the first and last source of a later job now.
	CMPQ    JOBS_LEFT, $LOOK_AHEAD
	JLE     start
	MOVWLZX (LOOK_AHEAD*job__size+job_sourceCount)(JOB), CX
	TESTL   CX, CX
	JZ      start
	MOVL    (LOOK_AHEAD*job__size+job_firstSource)(JOB), AX
	MOVQ    level_sources(LEVEL), ITEM
	LEAQ    (ITEM)(AX*8), ITEM
	MOVQ    level_old(LEVEL), BASE
	PREFETCH((ITEM))
	PREFETCH(-8(ITEM)(CX*8))

start:
	MOVL job_length(JOB), END

block:
	CLEAR(Z0, Z1)
	CLEAR(Z2, Z3)
	CLEAR(Z4, Z5)
	CLEAR(Z6, Z7)

	MOVWLZX job_lag(JOB), SHIFT
	MOVWLZX job_sourceCount(JOB), CX
	MOVL    job_firstSource(JOB), ITEM
	SHLQ    $3, ITEM
	ADDQ    level_sources(LEVEL), ITEM
	MOVQ    level_moments(LEVEL), CONSTANTS
	IMUL3Q  $const_residueBytes, END, BASE
	ADDQ    level_old(LEVEL), BASE
	SOURCES(3, ADD_4, source4, sources4Done)
	SOURCES(2, ADD_3, source3, sources3Done)
	SOURCES(1, ADD_2, source2, sources2Done)
	SOURCES(0, ADD_1, source1, sources1Done)

terms:
	MOVL   job_firstTerm(JOB), ITEM
	IMUL3Q $term__size, ITEM, ITEM
	ADDQ   level_terms(LEVEL), ITEM
	MOVQ   level_constants(LEVEL), CONSTANTS
	SUBQ   level_old(LEVEL), BASE
	ADDQ   level_in(LEVEL), BASE
	TERMS(3, ADD_4, term4, nextTerm4)
	TERMS(2, ADD_3, term3, nextTerm3)
	TERMS(1, ADD_2, term2, nextTerm2)
	TERMS(0, ADD_1, term1, nextTerm1)

	SUBQ level_in(LEVEL), BASE
	ADDQ level_out(LEVEL), BASE
	ADDQ job_out(JOB), BASE
	STORE(Z0, Z1)
	STORE(Z2, Z3)
	STORE(Z4, Z5)
	STORE(Z6, Z7)
	JMP  block

nextJob:
	ADDQ $job__size, JOB
	DECQ JOBS_LEFT
	JNZ  job

finish:
	VZEROUPPER
	RET
