#include "vh-growth.h"
