from libc.stdint cimport int64_t, uint64_t


cdef extern from "paretoloom/components/problems/_knapsack/running_sums.h" nogil:
    ctypedef struct ByteTables "loom_byte_tables":
        int groups
        int digits
        const void* places
        const void* values

    ctypedef struct ItemTable "loom_item_table":
        int words
        int width
        const int64_t* columns
        const int64_t* limits
        const int* removal
        const int* removal_rank
        ByteTables bytes

    int64_t* sums_of "loom_sums"(const ItemTable* table, uint64_t* row)
    int update_sums "loom_update_sums"(const ItemTable* table, uint64_t* row)
    void toggle "loom_toggle"(const ItemTable* table, uint64_t* row, int item)
    bint overloaded "loom_overloaded"(const ItemTable* table, uint64_t* row)
    bint fits "loom_fits"(const ItemTable* table, uint64_t* row, int item)
    int drop_until_feasible "loom_drop_until_feasible"(const ItemTable* table, uint64_t* row)
