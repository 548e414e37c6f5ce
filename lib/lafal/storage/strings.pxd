from libc.stdint cimport uint32_t


cdef inline uint32_t digest_of(const char* key, Py_ssize_t size) noexcept:
    cdef uint32_t digest = 1
    cdef Py_ssize_t at
    for at in range(size):
        digest = (digest + <unsigned char>key[at]) * 0x9E3779B1U
    return digest ^ digest >> 15
