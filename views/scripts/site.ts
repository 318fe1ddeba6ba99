import { startOutline, startSidebar } from './navigation.ts';
import { startPagination } from './pagination.ts';
import { startThemeSwitch } from './theme.ts';

startThemeSwitch();
startSidebar();
startOutline();
startPagination();
