// Prints the seconds that Microsoft's compiler takes over frag.hlsl, at the level that Chrome asks for.
// The compiler lies beside it as fxc.dll, a name for which Wine has no substitute.
#include <d3dcompiler.h>
#include <stdio.h>
#include <time.h>

typedef HRESULT WINAPI CompileFile(
  const WCHAR *, const D3D_SHADER_MACRO *, ID3DInclude *, const char *, const char *, UINT, UINT, ID3DBlob **, ID3DBlob **);

int main(void) {
  CompileFile *compileFile = (CompileFile *)GetProcAddress(LoadLibraryW(L"fxc.dll"), "D3DCompileFromFile");
  if (!compileFile) return fputs("That file is not Microsoft's shader compiler.\n", stderr), 1;
  ID3DBlob *bytecode, *log = 0;
  clock_t before = clock();
  HRESULT status = compileFile(L"frag.hlsl", 0, 0, "main", "ps_5_0", D3DCOMPILE_OPTIMIZATION_LEVEL2, 0, &bytecode, &log);
  printf("%f\n", (double)(clock() - before) / CLOCKS_PER_SEC);
  if (FAILED(status) && log) fputs(log->lpVtbl->GetBufferPointer(log), stderr);
  return FAILED(status);
}
